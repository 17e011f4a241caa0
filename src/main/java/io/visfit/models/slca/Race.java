package io.visfit.models.slca;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Runs trials of one map at one set of parameters, on one thread. */
final class Race {
  /**
   * The step, counted from 1, at which a unit first passed the threshold, and the largest unit
   * then.
   */
  record Finish(int step, int unit) {
    static final Finish TIMED_OUT = new Finish(0, -1);
    static final Finish DIVERGED = new Finish(-1, -1);
  }

  private final Dynamics dynamics;
  private final Kernel kernel;
  private final Lattice lattice;
  private final NoiseTable noise;
  private @Nullable Finish noiseFree;

  Race(Dynamics dynamics, Kernel kernel) {
    this.dynamics = dynamics;
    this.kernel = kernel;
    lattice = new Lattice(dynamics);
    noise = NoiseTable.forWindow(lattice.end - lattice.first);
  }

  Finish run(UniformRandomProvider random) {
    if (dynamics.noise() != 0) {
      return simulate(random);
    }
    if (noiseFree == null) {
      noiseFree = simulate(random);
    }
    return noiseFree;
  }

  private Finish simulate(UniformRandomProvider random) {
    lattice.reset();
    for (int step = 1; step <= dynamics.maxSteps(); step++) {
      int shift = random.nextInt(noise.period()) - lattice.first;
      if (dynamics.medianBorder()) {
        inhibitBorder();
      }
      float largest =
          dynamics.local()
              ? kernel.stepLocal(lattice, noise.values(), shift)
              : kernel.stepGlobal(lattice, noise.values(), shift);
      if (!Float.isFinite(largest)) {
        return Finish.DIVERGED;
      }
      if (largest > dynamics.threshold()) {
        return new Finish(step, lattice.unitWith(largest));
      }
    }
    return Finish.TIMED_OUT;
  }

  /**
   * Takes from each edge unit's drive what its missing neighbours would, if they stood at the
   * median.
   */
  private void inhibitBorder() {
    int width = dynamics.width();
    int height = dynamics.height();
    double median =
        new Median()
            .evaluate(
                IntStream.range(0, width * height)
                    .mapToDouble(unit -> lattice.state[lattice.index(unit)])
                    .toArray());
    for (int row = 0; row < height; row++) {
      boolean edgeRow = row == 0 || row == height - 1;
      for (int column = 0; column < width; column += edgeRow ? 1 : width - 1) {
        int missing = edgeRow && (column == 0 || column == width - 1) ? 5 : 3;
        int unit = row * width + column;
        lattice.drive[lattice.index(unit)] =
            (float) (dynamics.drive()[unit] - dynamics.inhibition() * missing * median);
      }
    }
  }
}
