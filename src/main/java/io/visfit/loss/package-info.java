/** Distances between a model and trials. Internal. */
package io.visfit.loss;
