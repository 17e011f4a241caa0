package io.visfit.models.slca;

import io.visfit.compute.Seeds;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Gaussian noise drawn once, of which each step reads a window at a random offset.
 *
 * <p>The table is a ring with a flat spectrum and random phases. So its mean is exactly 0, its
 * variance exactly 1, and its values at any two lags are uncorrelated: a unit's noise is
 * independent from step to step, and uncorrelated with that of every other unit.
 *
 * @param values the ring, followed by its first half again so that no window wraps
 * @param period the ring's length
 */
record NoiseTable(float[] values, int period) {
  /**
   * Small enough for a second-level cache, and large enough for the tails that a threshold feels.
   */
  private static final int LEAST_PERIOD = 1 << 16;

  private static final Map<Integer, NoiseTable> BY_PERIOD = new ConcurrentHashMap<>();

  /** The table for windows of this length, at least four times as long. */
  static NoiseTable forWindow(int length) {
    return BY_PERIOD.computeIfAbsent(
        Math.max(LEAST_PERIOD, Integer.highestOneBit(length - 1) << 3), NoiseTable::make);
  }

  private static NoiseTable make(int period) {
    UniformRandomProvider random = Seeds.generator(period);
    Complex[] spectrum = new Complex[period];
    Arrays.fill(spectrum, Complex.ZERO);
    for (int k = 1; k < period / 2; k++) {
      double phase = 2 * Math.PI * random.nextDouble();
      spectrum[k] = new Complex(StrictMath.cos(phase), StrictMath.sin(phase));
      spectrum[period - k] = spectrum[k].conjugate();
    }
    spectrum[period / 2] = Complex.ONE;
    Complex[] ring =
        new FastFourierTransformer(DftNormalization.UNITARY)
            .transform(spectrum, TransformType.INVERSE);
    double scale = Math.sqrt(period / (period - 1.0));
    float[] values = new float[period + period / 2];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) (scale * ring[i % period].getReal());
    }
    return new NoiseTable(values, period);
  }
}
