package io.visfit.models.slca;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * SLCA written straight from its equations, in doubles, with a fresh Gaussian for every unit and
 * step.
 */
final class IndependentNoise {
  private IndependentNoise() {}

  /** The latency, or 0 for a time-out, and the units then, row by row. */
  record End(int latency, double[] units) {}

  static End run(Dynamics d, RandomGenerator random) {
    int width = d.width() + 2;
    double[] x = new double[width * (d.height() + 2)];
    double[] next = new double[x.length];
    for (int row = 1; row <= d.height(); row++) {
      Arrays.fill(x, row * width + 1, row * width + 1 + d.width(), d.start());
    }
    double total = d.start() * d.drive().length;
    for (int step = 1; step <= d.maxSteps(); step++) {
      double newTotal = 0;
      boolean crossed = false;
      for (int row = 0; row < d.height(); row++) {
        for (int column = 0; column < d.width(); column++) {
          int i = (row + 1) * width + column + 1;
          double rivals =
              d.local()
                  ? x[i - width - 1]
                      + x[i - width]
                      + x[i - width + 1]
                      + x[i - 1]
                      + x[i + 1]
                      + x[i + width - 1]
                      + x[i + width]
                      + x[i + width + 1]
                  : total - x[i];
          next[i] =
              Math.max(
                  0,
                  d.retention() * x[i]
                      + d.drive()[row * d.width() + column]
                      - d.inhibition() * rivals
                      + d.noise() * random.nextGaussian());
          newTotal += next[i];
          crossed |= next[i] > d.threshold();
        }
      }
      if (crossed) {
        return end(d, step, next);
      }
      double[] old = x;
      x = next;
      next = old;
      total = newTotal;
    }
    return end(d, 0, x);
  }

  private static End end(Dynamics d, int latency, double[] padded) {
    return new End(
        latency,
        IntStream.range(0, d.drive().length)
            .mapToDouble(
                unit -> padded[(unit / d.width() + 1) * (d.width() + 2) + unit % d.width() + 1])
            .toArray());
  }
}
