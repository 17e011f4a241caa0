package io.visfit.model;

import io.visfit.data.TrialTable;

/** A model with an exact likelihood. */
public interface Likelihood extends Predictor {
  /**
   * The natural log of each trial's probability or density. Do here what does not depend on the
   * parameters.
   */
  PerTrial logLikelihood(TrialTable trials);
}
