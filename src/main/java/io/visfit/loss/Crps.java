package io.visfit.loss;

import org.apache.commons.math3.stat.StatUtils;

/**
 * The continuous ranked probability score, by the estimator that is unbiased for few simulated
 * trials.
 */
final class Crps {
  private Crps() {}

  /**
   * The mean of |x − y| less half the mean of |x − x′| over distinct pairs. Both arrays are sorted.
   */
  static double of(double[] simulated, double[] observed) {
    int m = simulated.length;
    double total = StatUtils.sum(observed);
    double across = 0;
    double within = 0;
    double lowerSum = 0;
    int lower = 0;
    for (int i = 0; i < m; i++) {
      double x = simulated[i];
      while (lower < observed.length && observed[lower] < x) {
        lowerSum += observed[lower++];
      }
      across += (2.0 * lower - observed.length) * x + total - 2 * lowerSum;
      within += (2.0 * i - m + 1) * x;
    }
    return across / ((double) m * observed.length) - within / (m * (m - 1.0));
  }
}
