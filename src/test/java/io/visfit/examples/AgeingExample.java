package io.visfit.examples;

import io.visfit.data.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * Generates {@code data/synthetic-ageing}: the design and staircases of Wang et al. (2018),
 * answered by the V1 model. The old group has more inhibition and differs in nothing else.
 */
public final class AgeingExample {
  /** The old group's inhibition over the young group's. */
  public static final double EFFECT = 1.7;

  private static final int PER_GROUP = 20;
  private static final int[] SURROUNDS = {-75, -30, -15, 0, 15, 30, 75};
  private static final int TILT_TRIALS = 30;
  private static final double[] FREQUENCIES = {
    0.71, 1, 1.41, 2, 2.83, 4, 5.66, 8, 11.31, 16, 22.63
  };
  private static final double[] FIRST_CONTRASTS = {
    0.5, 0.005, 0.5, 0.005, 0.5, 0.005, 0.5, 0.005, 0.7, 0.05, 0.8
  };
  private static final int CONTRAST_TRIALS = 25;
  private static final double LAPSE = 0.01;

  private final Random random;
  private final StringBuilder tilt =
      new StringBuilder("subject,group,band,frequency,surround,centre,response\n");
  private final StringBuilder contrast =
      new StringBuilder("subject,group,frequency,contrast,correct\n");
  private final StringBuilder truth = new StringBuilder("subject,group,band,parameter,value\n");

  private AgeingExample(long seed) {
    random = new Random(seed);
  }

  public static void main(String[] arguments) throws IOException {
    write(Path.of("data", "synthetic-ageing"), 1, EFFECT);
  }

  /** Writes tilt.csv, contrast.csv and truth.csv. */
  public static void write(Path folder, long seed, double effect) throws IOException {
    AgeingExample study = new AgeingExample(seed);
    for (int i = 1; i <= PER_GROUP; i++) {
      study.person(String.format(Locale.ROOT, "y%02d,young", i), 1);
      study.person(String.format(Locale.ROOT, "o%02d,old", i), effect);
    }
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("tilt.csv"), study.tilt);
    Files.writeString(folder.resolve("contrast.csv"), study.contrast);
    Files.writeString(folder.resolve("truth.csv"), study.truth);
  }

  private double around(double median, double logSd) {
    return Double.parseDouble(
        Text.rounded(median * StrictMath.exp(logSd * random.nextGaussian()), 4));
  }

  private double known(String who, String name, double value) {
    truth.append(who + "," + name + "," + Text.exact(value) + "\n");
    return value;
  }

  private void person(String who, double effect) {
    double inhibition = around(0.04 * effect, 0.35);
    double width = around(18, 0.15);
    double threshold = around(1.5, 0.2);
    double low = block(who + ",low", around(3, 0.2), inhibition, width, threshold, 0);
    block(who + ",high", around(10, 0.2), 1.5 * inhibition, 0.9 * width, 1.4 * threshold, 0.03);
    double least = known(who + ",", "c_min", around(0.008, 0.25));
    double a = known(who + ",", "a", around(1.1, 0.15));
    double b = known(who + ",", "b", around(3, 0.15));
    for (int i = 0; i < FREQUENCIES.length; i++) {
      double frequency = FREQUENCIES[i];
      contrastStaircase(who, i, shown -> PlainV1.detected(least, a, b, low, frequency, shown));
    }
  }

  /** The tilt trials at one frequency; returns the inhibition there. */
  private double block(
      String who,
      double frequency,
      double usualInhibition,
      double usualWidth,
      double usualThreshold,
      double unseen) {
    double inhibition = known(who, "inhibition", Math.min(0.24, around(usualInhibition, 0.15)));
    double width = known(who, "tuning_width", around(usualWidth, 0.05));
    double threshold = known(who, "threshold", around(usualThreshold, 0.1));
    String start = who + "," + Text.rounded(frequency, 2) + ",";
    for (int surround : SURROUNDS) {
      Map<Integer, Double> seen = new HashMap<>();
      // Steps of 5° and 2° settle at 71% or 29% clockwise; each starts on the other side.
      for (int side = -1; side <= 1; side += 2) {
        int centre = -side * 15;
        for (int trial = 0; trial < TILT_TRIALS; trial++) {
          double decoded =
              seen.computeIfAbsent(
                  centre, c -> PlainV1.decoded(inhibition, width, c, c + surround));
          double p = LAPSE + (1 - 2 * LAPSE) / (1 + StrictMath.pow(21.0 / 4, -decoded / threshold));
          boolean missed = random.nextDouble() < unseen;
          boolean clockwise = random.nextDouble() < (missed ? 0.5 : p);
          tilt.append(
              start
                  + surround
                  + ","
                  + centre
                  + ","
                  + (missed ? "unseen" : clockwise ? "cw" : "ccw")
                  + "\n");
          centre += clockwise ? (side > 0 ? -2 : -5) : (side > 0 ? 5 : 2);
        }
      }
    }
    return inhibition;
  }

  /** Steps of 10%, with the first four steps down three times as large. */
  private void contrastStaircase(String who, int index, DoubleUnaryOperator detection) {
    double down = index % 2 == 0 ? 4.5 : 1.5;
    double up = index % 2 == 0 ? 8 : 7;
    double level = FIRST_CONTRASTS[index];
    for (int trial = 0; trial < CONTRAST_TRIALS; trial++) {
      String shown = Text.rounded(level, 3);
      boolean detected =
          random.nextDouble()
              < (1 - 2 * LAPSE) * detection.applyAsDouble(Double.parseDouble(shown));
      boolean undecided = !detected && random.nextDouble() < 0.3;
      boolean correct = detected || random.nextBoolean();
      contrast.append(
          who
              + ","
              + Text.exact(FREQUENCIES[index])
              + ","
              + shown
              + ","
              + (undecided ? "undecided" : correct ? "1" : "0")
              + "\n");
      level = Math.min(1, level * StrictMath.pow(1.1, correct ? -down * (trial < 4 ? 3 : 1) : up));
    }
  }
}
