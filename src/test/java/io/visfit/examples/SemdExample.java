package io.visfit.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Generates {@code data/synthetic-events}: six edges cross a small sensor one after another, with
 * jittered times, lost events and background noise.
 */
public final class SemdExample {
  private static final int SIDE = 32;
  private static final int SWEEP_MILLISECONDS = 1000;
  private static final int[] DIRECTIONS = {0, 110, 225, 290, 45, 170};
  private static final double[] SPEEDS = {0.06, 0.2, 0.1, 0.08, 0.15, 0.1};

  private SemdExample() {}

  public static void main(String[] arguments) throws IOException {
    write(Path.of("data", "synthetic-events"));
  }

  public static void write(Path folder) throws IOException {
    Random random = new Random(1);
    List<long[]> events = new ArrayList<>();
    StringBuilder motion = new StringBuilder("sweep,start,end,direction\n");
    for (int sweep = 0; sweep < DIRECTIONS.length; sweep++) {
      int start = sweep * SWEEP_MILLISECONDS;
      motion.append(
          "synthetic"
              + (sweep + 1)
              + ","
              + start
              + ","
              + (start + SWEEP_MILLISECONDS)
              + ","
              + DIRECTIONS[sweep]
              + "\n");
      double cos = StrictMath.cos(Math.toRadians(DIRECTIONS[sweep]));
      double sin = StrictMath.sin(Math.toRadians(DIRECTIONS[sweep]));
      for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
          double along = (x - 15.5) * cos + (y - 15.5) * sin;
          double time = start + 400 + along / SPEEDS[sweep] + 2 * random.nextGaussian();
          if (random.nextDouble() < 0.9) {
            events.add(new long[] {Math.round(1000 * time), x, y, sweep % 2});
          }
        }
      }
    }
    for (int noise = 0; noise < 500; noise++) {
      events.add(
          new long[] {
            random.nextInt(1000 * SWEEP_MILLISECONDS * DIRECTIONS.length),
            random.nextInt(SIDE),
            random.nextInt(SIDE),
            random.nextInt(2)
          });
    }
    events.sort(Arrays::compare);
    StringBuilder csv = new StringBuilder("t_us,x,y,p\n");
    events.forEach(e -> csv.append(e[0] + "," + e[1] + "," + e[2] + "," + e[3] + "\n"));
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("events.csv"), csv);
    Files.writeString(folder.resolve("motion.csv"), motion);
  }
}
