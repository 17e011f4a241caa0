package io.visfit.models.psychophysics;

import io.visfit.data.TrialTable;
import io.visfit.model.Confound;
import io.visfit.model.Measure;
import io.visfit.model.Prediction;
import io.visfit.model.Predictor;
import io.visfit.model.Quantity;
import io.visfit.model.Values;
import java.util.List;

/**
 * A way of measuring a {@link Sensitivity}. What follows from the function is the same for all of
 * them.
 */
interface ContrastTask extends Predictor {
  Sensitivity sensitivity();

  @Override
  default List<Quantity> derived(Values values, TrialTable training) {
    return sensitivity().derived(values, training);
  }

  @Override
  default List<Measure> measures(Prediction training) {
    return sensitivity().measures(training);
  }

  @Override
  default List<Confound> confounds() {
    return sensitivity().confounds();
  }
}
