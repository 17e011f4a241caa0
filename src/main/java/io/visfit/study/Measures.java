package io.visfit.study;

import io.visfit.model.Prediction;
import java.util.List;
import java.util.stream.Stream;

/** Lists a model's measures with its parameters. */
final class Measures {
  private Measures() {}

  static List<Estimate> after(List<Estimate> estimates, Prediction training) {
    return Stream.concat(
            estimates.stream(),
            training.predictor().measures(training).stream()
                .map(measure -> Estimate.derived(measure.quantity(), measure.levels())))
        .toList();
  }
}
