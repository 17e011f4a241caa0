package io.visfit.model;

import io.visfit.data.TrialTable;

/** A model that predicts the mean response: of its number response, or else of its coded one. */
public interface MeanPredictor extends Predictor {
  /** The expected response of each trial. Do here what does not depend on the parameters. */
  PerTrial mean(TrialTable trials);
}
