package io.visfit.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;

/**
 * Generates {@code data/synthetic-spikes}: an OFF cell under 80 s of full-field noise. It shares no
 * code with the model: the filter is sampled every ms, and the neuron takes Euler steps of 0.1 ms.
 */
public final class RetinaExample {
  public static final double FIRST_PEAK = 50;
  public static final double SECOND_PEAK = 110;
  public static final double SECOND_WEIGHT = 0.8;
  public static final double GAIN = -8;
  public static final double THRESHOLD = 3;

  private static final double ORDER = 8;
  private static final double MEMBRANE_TAU = 10;
  private static final double STEEPNESS = 30;
  private static final double BASELINE = 0.5;
  private static final double RESET = -2;
  private static final int FRAME = 20;
  private static final int FRAMES = 4000;
  private static final int NEW = 300;
  private static final int BLOCK = 400;

  private RetinaExample() {}

  public static void main(String[] arguments) throws IOException {
    write(Path.of("data", "synthetic-spikes"));
  }

  public static void write(Path folder) throws IOException {
    Random random = new Random(1);
    double[] contrasts = new double[FRAMES];
    StringBuilder stimulus = new StringBuilder("# synthetic contrasts\n");
    StringBuilder frames = new StringBuilder("# synthetic frame times (s)\n0.0\n");
    for (int frame = 0; frame < FRAMES; frame++) {
      boolean repeated = frame >= BLOCK && frame % BLOCK >= NEW;
      contrasts[frame] =
          repeated ? contrasts[frame - BLOCK] : Math.round(100 * random.nextGaussian()) / 100.0;
      stimulus.append(contrasts[frame] + "\n");
      frames.append((frame + 1) * FRAME / 1000.0 + "\n");
    }
    double[] first = lobe(FIRST_PEAK);
    double[] second = lobe(SECOND_PEAK);
    StringBuilder spikes = new StringBuilder("# synthetic spike times (s)\n");
    double potential = 0;
    for (int time = 0; time < FRAMES * FRAME; time++) {
      double drive = 0;
      for (int lag = 0; lag < first.length && lag <= time; lag++) {
        drive +=
            GAIN * (first[lag] - SECOND_WEIGHT * second[lag]) * contrasts[(time - lag) / FRAME];
      }
      for (int tenth = 0; tenth < 10; tenth++) {
        potential += 0.1 * (drive - potential) / MEMBRANE_TAU;
        double hertz =
            BASELINE + STEEPNESS * StrictMath.log1p(StrictMath.exp(potential - THRESHOLD));
        if (random.nextDouble() < hertz / 10_000) {
          spikes.append((10 * time + tenth + 1) / 10_000.0 + "\n");
          potential = RESET;
        }
      }
    }
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("stimulus.txt"), stimulus);
    Files.writeString(folder.resolve("frames.txt"), frames);
    Files.writeString(folder.resolve("synthetic-cell.txt"), spikes);
  }

  private static double[] lobe(double peak) {
    double[] lobe = new double[400];
    Arrays.setAll(lobe, t -> StrictMath.pow(t / peak * StrictMath.exp(1 - t / peak), ORDER));
    double area = Arrays.stream(lobe).sum();
    return Arrays.stream(lobe).map(height -> height / area).toArray();
  }
}
