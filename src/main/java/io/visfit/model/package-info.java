/**
 * What a model is: parameters, settings, columns, and the capabilities {@link
 * io.visfit.model.Simulator}, {@link io.visfit.model.Likelihood} and {@link
 * io.visfit.model.MeanPredictor}.
 */
package io.visfit.model;
