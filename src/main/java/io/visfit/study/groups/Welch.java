package io.visfit.study.groups;

import io.visfit.data.Interval;
import java.util.Optional;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Welch's t-test of two samples.
 *
 * @param difference the first mean less the second
 * @param interval the difference's 95% interval
 */
record Welch(double difference, Interval interval, double t, double freedom, double p) {
  /** Empty unless each sample has two values and at least one of them varies. */
  static Optional<Welch> of(double[] first, double[] second) {
    if (first.length < 2 || second.length < 2 || (constant(first) && constant(second))) {
      return Optional.empty();
    }
    double a = StatUtils.variance(first) / first.length;
    double b = StatUtils.variance(second) / second.length;
    double freedom = (a + b) * (a + b) / (a * a / (first.length - 1) + b * b / (second.length - 1));
    double difference = StatUtils.mean(first) - StatUtils.mean(second);
    double error = Math.sqrt(a + b);
    double margin = new TDistribution(freedom).inverseCumulativeProbability(0.975) * error;
    double t = difference / error;
    return Optional.of(
        new Welch(
            difference,
            new Interval(difference - margin, difference + margin),
            t,
            freedom,
            Tails.t(t, freedom)));
  }

  private static boolean constant(double[] sample) {
    return StatUtils.min(sample) == StatUtils.max(sample);
  }
}
