package io.visfit.model;

import io.visfit.data.TrialTable;

/** A model that predicts the mean response: of its number response, or else of its coded one. */
public interface MeanPredictor extends Predictor {
  /**
   * Sets up some trials. Do here what does not depend on the parameters.
   *
   * @param trials trials that share their parameter values
   * @return the expected response of each trial
   */
  PerTrial mean(TrialTable trials);
}
