package io.visfit.models.retina;

import io.visfit.compute.Seeds;
import io.visfit.data.Limit;
import io.visfit.data.Raster;
import io.visfit.models.ganglion.DifferenceOfGaussians;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * An image on the retina, on a grid finer than the cells.
 *
 * @param luminance the mean of the three channels
 * @param contrast what an ON field gives at each place; an OFF field gives the negative
 * @param edges the slope of the smoothed luminance, which no cell computes
 */
record Scene(Raster luminance, Raster contrast, Raster edges) {
  /** µm between cells. A field then spans the paper's 180 µm at three SDs of its surround. */
  static final double PITCH = 25;

  /** Grid points from one cell to the next. */
  private static final int FINE = 3;

  // The paper's widths, in cells.
  private static final double CENTRE_SD = 0.9;
  private static final double SURROUND_SD = 1.2;

  /**
   * Lays an image on the retina.
   *
   * @param channels red, green and blue
   * @param size of the shorter side, in µm
   * @param centre the share of each channel in a field's centre
   */
  static Scene of(List<Raster> channels, double size, double[] centre, double[] surround) {
    Raster first = channels.get(0);
    double zoom = size / PITCH * FINE / Math.min(first.width(), first.height());
    Limit.PIXELS.check(
        (long) (zoom * first.width() * zoom * first.height()), "settings.image_size");
    int width = (int) Math.round(zoom * first.width());
    int height = (int) Math.round(zoom * first.height());
    List<Raster> fine = channels.stream().map(channel -> channel.byArea(width, height)).toList();
    Raster luminance = mixed(fine, new double[] {1 / 3.0, 1 / 3.0, 1 / 3.0});
    // A step as high as the mean luminance then gives a contrast of 1 at its peak.
    double mean = StatUtils.mean(luminance.values());
    double scale = mean > 0 ? 1 / (mean * peakAtStep()) : 0;
    float[] inner = blurred(mixed(fine, centre), CENTRE_SD);
    float[] outer = blurred(mixed(fine, surround), SURROUND_SD);
    double[] contrast = new double[inner.length];
    Arrays.setAll(contrast, i -> scale * (inner[i] - outer[i]));
    return new Scene(luminance, new Raster(width, height, contrast), slope(luminance));
  }

  private static double peakAtStep() {
    double at =
        CENTRE_SD
            * SURROUND_SD
            * Math.sqrt(
                2
                    * Math.log(SURROUND_SD / CENTRE_SD)
                    / (SURROUND_SD * SURROUND_SD - CENTRE_SD * CENTRE_SD));
    return Erf.erf(at / SURROUND_SD / Math.sqrt(2), at / CENTRE_SD / Math.sqrt(2)) / 2;
  }

  private static Raster mixed(List<Raster> channels, double[] shares) {
    double[] sum = new double[channels.get(0).values().length];
    Arrays.setAll(
        sum,
        i -> IntStream.range(0, 3).mapToDouble(c -> shares[c] * channels.get(c).values()[i]).sum());
    return new Raster(channels.get(0).width(), channels.get(0).height(), sum);
  }

  /** One Gaussian alone, as centre and surround may see different colours. */
  private static float[] blurred(Raster image, double cells) {
    float[] pixels = new float[image.values().length];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = (float) image.values()[i];
    }
    return new DifferenceOfGaussians(FINE * cells, FINE * cells, 1, 0)
        .filter(pixels, image.width(), image.height());
  }

  private static Raster slope(Raster luminance) {
    float[] smooth = blurred(luminance, 1);
    int width = luminance.width();
    double[] slope = new double[smooth.length];
    for (int y = 1; y < luminance.height() - 1; y++) {
      for (int i = y * width + 1; i < (y + 1) * width - 1; i++) {
        slope[i] = Math.hypot(smooth[i + 1] - smooth[i - 1], smooth[i + width] - smooth[i - width]);
      }
    }
    return new Raster(width, luminance.height(), slope);
  }

  /** Whether a patch of this many cells a side lies wholly on the image at this gaze. */
  boolean holds(int cells, double x, double y) {
    double reach = FINE * (cells - 1) / 2.0;
    return Math.abs(x) / PITCH * FINE + reach <= luminance.width() / 2.0
        && Math.abs(y) / PITCH * FINE + reach <= luminance.height() / 2.0;
  }

  /** What each cell of a patch sees of a layer at this gaze; the image's border pixels repeat. */
  static Raster seen(Raster layer, int cells, double x, double y) {
    double left = (layer.width() - 1 - FINE * (cells - 1)) / 2.0 + x / PITCH * FINE;
    double top = (layer.height() - 1 - FINE * (cells - 1)) / 2.0 + y / PITCH * FINE;
    double[] seen = new double[cells * cells];
    for (int row = 0; row < cells; row++) {
      double down = Math.max(0, Math.min(layer.height() - 1 - 1e-9, top + FINE * row));
      int above = (int) down;
      for (int column = 0; column < cells; column++) {
        double across = Math.max(0, Math.min(layer.width() - 1 - 1e-9, left + FINE * column));
        double upper = between(layer, across, above);
        seen[row * cells + column] =
            upper + (down - above) * (between(layer, across, above + 1) - upper);
      }
    }
    return new Raster(cells, cells, seen);
  }

  private static double between(Raster layer, double x, int row) {
    int column = (int) x;
    return layer.at(column, row)
        + (x - column) * (layer.at(column + 1, row) - layer.at(column, row));
  }

  /** A synthetic picture of overlapping coloured discs and squares, the same at every call. */
  static List<Raster> synthetic() {
    int side = 288;
    List<Raster> channels =
        IntStream.range(0, 3)
            .mapToObj(c -> new Raster(side, side, new double[side * side]))
            .toList();
    channels.forEach(channel -> Arrays.fill(channel.values(), 0.45));
    UniformRandomProvider random = Seeds.generator(1);
    for (int shape = 0; shape < 14; shape++) {
      int x = random.nextInt(30, side - 30);
      int y = random.nextInt(30, side - 30);
      int radius = 52 - 3 * shape;
      double grey = random.nextDouble(0.75);
      double[] colour = random.doubles(3, grey, grey + 0.25).toArray();
      for (int i = 0; i < side * side; i++) {
        int dx = Math.abs(i % side - x);
        int dy = Math.abs(i / side - y);
        if (shape % 2 == 0 ? dx * dx + dy * dy < radius * radius : Math.max(dx, dy) < radius) {
          for (int c = 0; c < 3; c++) {
            channels.get(c).values()[i] = colour[c];
          }
        }
      }
    }
    return channels;
  }
}
