package io.visfit.model;

import io.visfit.annotation.Internal;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * A named score of a prediction.
 *
 * @param value what is reported; NaN where it cannot be computed
 * @param loss what is minimised when the metric serves as a loss; empty if it cannot
 * @param summed true if it is a sum over trials, so that it grows with their number
 * @param leastSimulated the fewest simulated trials of a condition that it needs; 0 if it uses none
 * @hidden
 */
@Internal
public record Metric(
    String name,
    String meaning,
    ToDoubleFunction<Prediction> value,
    Optional<ToDoubleFunction<Prediction>> loss,
    int leastSimulated,
    boolean summed) {

  /** A metric where lower is better and nothing is simulated. */
  public static Metric of(String name, String meaning, ToDoubleFunction<Prediction> value) {
    return new Metric(name, meaning, value, Optional.of(value), 0, false);
  }

  public Metric simulating(int least) {
    return new Metric(name, meaning, value, loss, least, summed);
  }

  public Metric minimising(ToDoubleFunction<Prediction> distance) {
    return new Metric(name, meaning, value, Optional.of(distance), leastSimulated, summed);
  }

  /** True if the value itself is what is minimised. */
  public boolean lowerIsBetter() {
    return loss.equals(Optional.of(value));
  }

  public Metric summedOverTrials() {
    return new Metric(name, meaning, value, loss, leastSimulated, true);
  }

  public Metric onlyReported() {
    return new Metric(name, meaning, value, Optional.empty(), leastSimulated, summed);
  }
}
