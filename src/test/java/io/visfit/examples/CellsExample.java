package io.visfit.examples;

import io.visfit.data.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;

/** Generates {@code data/synthetic-cells}: Poisson counts of cells with and without tuning. */
public final class CellsExample {
  private static final int PER_GROUP = 15;
  private static final int DIRECTIONS = 16;
  private static final int REPEATS = 5;

  private CellsExample() {}

  public static void main(String[] arguments) throws IOException {
    write(Path.of("data", "synthetic-cells"));
  }

  /** Old cells have a higher baseline, and one in three is untuned against one in five. */
  public static void write(Path folder) throws IOException {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("cell,group,direction,rate\n");
    for (int cell = 0; cell < 2 * PER_GROUP; cell++) {
      boolean old = cell >= PER_GROUP;
      double b = (old ? 20 : 10) * StrictMath.exp(0.25 * random.nextGaussian());
      double a1 = cell % (old ? 3 : 5) == 0 ? 0 : 25 + 30 * random.nextDouble();
      double a2 = cell % 2 == 0 ? a1 : a1 * (0.2 + 0.4 * random.nextDouble());
      double k = 1 + 2 * random.nextDouble();
      double preferred = 360 * random.nextDouble();
      for (int trial = 0; trial < DIRECTIONS * REPEATS; trial++) {
        double direction = 360.0 / DIRECTIONS * (trial % DIRECTIONS);
        csv.append(
            String.format(Locale.ROOT, "c%02d,%s,", cell + 1, old ? "old" : "young")
                + Text.exact(direction)
                + ","
                + poisson(random, rate(b, a1, a2, k, direction - preferred))
                + "\n");
      }
    }
    Files.writeString(Files.createDirectories(folder).resolve("rates.csv"), csv);
  }

  /** Equation 30 of Wang et al. (2018) in its own parameters, at an angle from the preferred. */
  public static double rate(double b, double a1, double a2, double k, double away) {
    double lobe = StrictMath.exp(k * (StrictMath.cos(StrictMath.toRadians(2 * away)) - 1));
    return StrictMath.cos(StrictMath.toRadians(away)) >= 0
        ? b + a1 * lobe
        : b + (a1 - a2) * StrictMath.exp(-2 * k) + a2 * lobe;
  }

  private static int poisson(Random random, double mean) {
    int count = -1;
    for (double time = 0; time < mean; time -= StrictMath.log(1 - random.nextDouble())) {
      count++;
    }
    return count;
  }
}
