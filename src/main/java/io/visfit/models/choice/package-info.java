/** What the models of a timed choice between two responses share. */
package io.visfit.models.choice;
