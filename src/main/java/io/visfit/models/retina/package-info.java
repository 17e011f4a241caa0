/** Ganglion cells under fixational eye movements (Olmedo-Payá et al. 2015). */
package io.visfit.models.retina;
