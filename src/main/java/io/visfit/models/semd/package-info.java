/** Spiking elementary motion detectors behind an eccentric retina (D'Angelo et al. 2020). */
package io.visfit.models.semd;
