package io.visfit.models.slca;

import io.visfit.compute.Seeds;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Gaussian noise drawn once, of which each strip reads a window at a random row in each step.
 *
 * <p>Each lane has a ring of its own, made of the odd harmonics at equal strength and random
 * phases. So its mean and skew are exactly 0, its variance exactly 1, and the values within a
 * window are uncorrelated. Windows start at whole rows because unaligned loads cost half as much
 * again.
 */
final class NoiseTable {
  /** The rows of a ring: few enough for a second-level cache. */
  static final int PERIOD = 4096;

  /** The most rows that a strip may have. */
  static final int WINDOW = 1024;

  /** A threshold feels the tails, so a ring's fourth moment must lie this close to a Gaussian's. */
  private static final double TAILS = 0.03;

  /**
   * The rings side by side, laid out like a strip, and then their start again so that no window
   * wraps.
   */
  static final float[] VALUES = make();

  static final double LARGEST =
      IntStream.range(0, VALUES.length).mapToDouble(i -> VALUES[i]).max().orElseThrow();

  /** Two cores that read one copy each run about a fifth slower, though neither writes to it. */
  private static final ThreadLocal<float[]> COPIES = ThreadLocal.withInitial(VALUES::clone);

  private NoiseTable() {}

  /** This thread's copy of the values. */
  static float[] own() {
    return COPIES.get();
  }

  /** What to add to a unit's index in its strip to find its noise. */
  static int shift(UniformRandomProvider random) {
    return ((int) random.nextLong() & (PERIOD - 1)) * Lattice.LANES;
  }

  private static float[] make() {
    UniformRandomProvider random = Seeds.generator(PERIOD);
    float[] values = new float[Lattice.FIRST + (PERIOD + WINDOW) * Lattice.LANES];
    for (int lane = 0; lane < Lattice.LANES; lane++) {
      double[] ring;
      do {
        ring = ring(random);
      } while (Math.abs(Arrays.stream(ring).map(x -> x * x * x * x).sum() / PERIOD - 3) > TAILS);
      for (int row = 0; row < PERIOD + WINDOW; row++) {
        values[Lattice.FIRST + row * Lattice.LANES + lane] = (float) ring[row % PERIOD];
      }
    }
    return values;
  }

  private static double[] ring(UniformRandomProvider random) {
    double[][] spectrum = new double[2][PERIOD];
    for (int k = 1; k < PERIOD / 2; k += 2) {
      double phase = 2 * Math.PI * random.nextDouble();
      spectrum[0][k] = Math.sqrt(8) * FastMath.cos(phase);
      spectrum[1][k] = Math.sqrt(8) * FastMath.sin(phase);
    }
    FastFourierTransformer.transformInPlace(
        spectrum, DftNormalization.UNITARY, TransformType.INVERSE);
    return spectrum[0];
  }
}
