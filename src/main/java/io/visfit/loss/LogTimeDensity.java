package io.visfit.loss;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A Gaussian kernel density of positive times, smoothed on the log scale, where they are nearly
 * symmetric.
 */
final class LogTimeDensity {
  /** Keeps a model with no spread from having an infinite density: one percent of the time. */
  private static final double LEAST_BANDWIDTH = 0.01;

  private static final int NODES_PER_BANDWIDTH = 8;
  private static final int REACH = 5 * NODES_PER_BANDWIDTH;
  private static final double[] KERNEL =
      IntStream.rangeClosed(-REACH, REACH)
          .mapToDouble(
              i ->
                  Math.exp(-0.5 * Math.pow(i / (double) NODES_PER_BANDWIDTH, 2))
                      / Math.sqrt(2 * Math.PI))
          .toArray();

  private final double origin;
  private final double step;
  private final double[] nodes;

  /** Each of the sorted times carries {@code weight} of the probability. */
  LogTimeDensity(double[] sorted, double weight) {
    double[] logs = Arrays.stream(sorted).filter(time -> time > 0).map(Math::log).toArray();
    if (logs.length == 0) {
      origin = 0;
      step = 1;
      nodes = new double[0];
      return;
    }
    double bandwidth = silverman(logs);
    step = bandwidth / NODES_PER_BANDWIDTH;
    origin = logs[0] - REACH * step;
    double[] mass = new double[(int) ((logs[logs.length - 1] - logs[0]) / step) + 2];
    for (double log : logs) {
      double at = (log - logs[0]) / step;
      int node = (int) at;
      mass[node] += node + 1 - at;
      mass[node + 1] += at - node;
    }
    nodes = new double[mass.length + 2 * REACH];
    for (int node = 0; node < mass.length; node++) {
      double height = mass[node] * weight / bandwidth;
      for (int k = 0; height > 0 && k < KERNEL.length; k++) {
        nodes[node + k] += height * KERNEL[k];
      }
    }
  }

  /** The density for each unit of time. */
  double at(double time) {
    double at = (Math.log(time) - origin) / step;
    if (!(at >= 0 && at < nodes.length - 1)) {
      return 0;
    }
    int node = (int) at;
    return (nodes[node] * (node + 1 - at) + nodes[node + 1] * (at - node)) / time;
  }

  private static double silverman(double[] sorted) {
    double quartiles = sorted[3 * sorted.length / 4] - sorted[sorted.length / 4];
    double spread = Math.min(Math.sqrt(StatUtils.variance(sorted)), quartiles / 1.34);
    return Math.max(LEAST_BANDWIDTH, 0.9 * spread * Math.pow(sorted.length, -0.2));
  }
}
