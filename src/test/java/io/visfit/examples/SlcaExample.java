package io.visfit.examples;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import javax.imageio.ImageIO;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Generates {@code data/synthetic-fixations}. Maps are sums of Gaussian blobs; durations are
 * shifted log-normal, so they do not come from SLCA; places are drawn from the maps.
 */
public final class SlcaExample {
  private static final int WIDTH = 192;
  private static final int HEIGHT = 108;
  private static final int PIXELS_PER_CELL = 10;
  private static final int SCENES = 8;
  private static final int SUBJECTS = 8;
  private static final int FIXATIONS = 25;

  private SlcaExample() {}

  public static void main(String[] arguments) throws IOException {
    write(Path.of("data", "synthetic-fixations"));
  }

  public static void write(Path folder) throws IOException {
    Files.createDirectories(folder.resolve("maps"));
    Random random = new Random(1);
    double[] paces =
        DoubleStream.generate(() -> 0.05 * random.nextGaussian()).limit(SUBJECTS).toArray();
    StringBuilder csv = new StringBuilder("subject,stimulus,duration,x,y\n");
    for (int scene = 1; scene <= SCENES; scene++) {
      BufferedImage map = map(random);
      ImageIO.write(map, "png", folder.resolve("maps/synthetic" + scene + "_smap.png").toFile());
      for (int trial = 0; trial < SUBJECTS * FIXATIONS; trial++) {
        long duration =
            Math.round(
                45 + 175 * StrictMath.exp(paces[trial / FIXATIONS] + 0.45 * random.nextGaussian()));
        int x;
        int y;
        do {
          x = random.nextInt(WIDTH * PIXELS_PER_CELL);
          y = random.nextInt(HEIGHT * PIXELS_PER_CELL);
        } while (random.nextInt(265)
            >= 10 + map.getRaster().getSample(x / PIXELS_PER_CELL, y / PIXELS_PER_CELL, 0));
        csv.append(
            "synthetic-s"
                + (trial / FIXATIONS + 1)
                + ",synthetic"
                + scene
                + ".jpg,"
                + duration
                + ","
                + x
                + ","
                + y
                + "\n");
      }
    }
    Files.writeString(folder.resolve("fixations.csv"), csv);
  }

  private static BufferedImage map(Random random) {
    double[] heights = new double[WIDTH * HEIGHT];
    for (int blob = 3 + random.nextInt(3); blob > 0; blob--) {
      double x = WIDTH * (0.12 + 0.76 * random.nextDouble());
      double y = HEIGHT * (0.18 + 0.64 * random.nextDouble());
      double radius = 6 + 8 * random.nextDouble();
      double peak = 0.5 + 0.5 * random.nextDouble();
      for (int i = 0; i < heights.length; i++) {
        double distance = StrictMath.hypot(i % WIDTH - x, i / WIDTH - y) / radius;
        heights[i] += peak * StrictMath.exp(-distance * distance / 2);
      }
    }
    double highest = StatUtils.max(heights);
    BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_BYTE_GRAY);
    image
        .getRaster()
        .setPixels(
            0,
            0,
            WIDTH,
            HEIGHT,
            Arrays.stream(heights).mapToInt(h -> (int) Math.round(255 * h / highest)).toArray());
    return image;
  }
}
