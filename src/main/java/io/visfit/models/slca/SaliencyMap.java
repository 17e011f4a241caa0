package io.visfit.models.slca;

import io.visfit.data.Raster;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A saliency map on the model's grid.
 *
 * @param saliency scaled to 0..1 by its own extremes
 * @param sum the sum over all units
 * @param salient how many units lie above 0.6
 * @param screen the pixels that the grid covers
 */
record SaliencyMap(Raster saliency, double sum, int salient, Slca.Size screen) {
  private static final double SALIENT = 0.6;

  /** Scales a grid that is not flat. */
  static SaliencyMap of(Raster grid, Slca.Size screen) {
    double low = StatUtils.min(grid.values());
    double span = StatUtils.max(grid.values()) - low;
    double[] scaled = Arrays.stream(grid.values()).map(value -> (value - low) / span).toArray();
    // Strict, and in doubles: grey 153 of 255 is exactly 0.6 and does not count.
    int salient = (int) Arrays.stream(scaled).filter(value -> value > SALIENT).count();
    return new SaliencyMap(
        new Raster(grid.width(), grid.height(), scaled), StatUtils.sum(scaled), salient, screen);
  }

  /** The screen position of the middle of a unit. */
  double screenX(int unit) {
    return (unit % saliency.width() + 0.5) * screen.width() / saliency.width();
  }

  double screenY(int unit) {
    int row = unit / saliency.width();
    return (row + 0.5) * screen.height() / saliency.height();
  }

  /** The unit under a screen position, or -1 if that is missing or off the screen. */
  int unitAt(double x, double y) {
    if (!(x >= 0 && x < screen.width() && y >= 0 && y < screen.height())) {
      return -1;
    }
    int row = (int) (y * saliency.height() / screen.height());
    int column = (int) (x * saliency.width() / screen.width());
    return row * saliency.width() + column;
  }

  boolean onBorder(int unit) {
    int column = unit % saliency.width();
    int row = unit / saliency.width();
    return column == 0
        || row == 0
        || column == saliency.width() - 1
        || row == saliency.height() - 1;
  }
}
