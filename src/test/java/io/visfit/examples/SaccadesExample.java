package io.visfit.examples;

import io.visfit.testing.TestFiles;
import java.nio.file.Path;
import java.util.Random;

/** Generates {@code data/synthetic-saccades}: latencies whose reciprocals are normal. */
public final class SaccadesExample {
  private static final int TRIALS = 300;

  private SaccadesExample() {}

  public static void main(String[] arguments) {
    write(Path.of("data", "synthetic-saccades"));
  }

  /**
   * Subject s1 has a mean rate of 5.25 a second for likely targets, and each further one 0.25 more.
   * Unlikely targets have 1 less.
   */
  public static void write(Path folder) {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("subject,target,latency\n");
    for (int subject = 1; subject <= 4; subject++) {
      for (int trial = 0; trial < TRIALS; trial++) {
        boolean likely = trial % 3 > 0;
        double rate = (likely ? 5 : 4) + 0.25 * subject + 0.8 * random.nextGaussian();
        csv.append(
            "s" + subject + (likely ? ",likely," : ",unlikely,") + Math.round(1000 / rate) + "\n");
      }
    }
    TestFiles.write(folder.resolve("latencies.csv"), csv.toString());
  }
}
