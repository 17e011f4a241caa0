/**
 * The spiking pathway from the retina to area LIP (Koprinkova-Hristova et al. 2019). Places are in
 * pixels from the middle of the screen, with y upwards; angles run counter-clockwise from the
 * right.
 */
package io.visfit.models.lip;
