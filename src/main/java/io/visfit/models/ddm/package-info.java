/** The drift-diffusion model, with its exact likelihood. */
package io.visfit.models.ddm;
