package io.visfit.model;

import io.visfit.data.TrialTable;

/** A model with an exact likelihood. */
public interface Likelihood extends Predictor {
  /**
   * Sets up some trials. Do here what does not depend on the parameters.
   *
   * @param trials trials that share their parameter values
   * @return the natural log of each trial's probability or density
   */
  PerTrial logLikelihood(TrialTable trials);
}
