package io.visfit.loss;

import java.util.Arrays;
import java.util.List;

/**
 * A step function that rises by a weight at each time. It may end below 1: the rest then stands for
 * trials that timed out or gave another response.
 */
record Ecdf(double[] times, double[] weights) {

  /** Rises by {@code weight} at each of the sorted times. */
  static Ecdf of(double[] sorted, double weight) {
    double[] weights = new double[sorted.length];
    Arrays.fill(weights, weight);
    return new Ecdf(sorted, weights);
  }

  /** The sum of several step functions. */
  static Ecdf sum(List<Ecdf> parts) {
    if (parts.size() <= 1) {
      return parts.isEmpty() ? of(new double[0], 0) : parts.get(0);
    }
    Ecdf a = sum(parts.subList(0, parts.size() / 2));
    Ecdf b = sum(parts.subList(parts.size() / 2, parts.size()));
    double[] times = new double[a.times.length + b.times.length];
    double[] weights = new double[times.length];
    int i = 0;
    int j = 0;
    for (int k = 0; k < times.length; k++) {
      boolean fromA = a.timeAt(i) <= b.timeAt(j);
      times[k] = fromA ? a.times[i] : b.times[j];
      weights[k] = fromA ? a.weights[i++] : b.weights[j++];
    }
    return new Ecdf(times, weights);
  }

  /** The Kolmogorov-Smirnov statistic: the largest gap, with tied times stepping together. */
  double distance(Ecdf other) {
    double gap = 0;
    double largest = 0;
    int i = 0;
    int j = 0;
    while (i < times.length || j < other.times.length) {
      double now = Math.min(timeAt(i), other.timeAt(j));
      while (timeAt(i) == now) {
        gap += weights[i++];
      }
      while (other.timeAt(j) == now) {
        gap -= other.weights[j++];
      }
      largest = Math.max(largest, Math.abs(gap));
    }
    return largest;
  }

  private double timeAt(int index) {
    return index < times.length ? times[index] : Double.POSITIVE_INFINITY;
  }
}
