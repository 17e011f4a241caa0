package io.visfit.data;

import io.visfit.annotation.Internal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A grid of numbers, row by row from the top left.
 *
 * @param values {@code width * height} numbers
 * @hidden
 */
@Internal
public record Raster(int width, int height, double[] values) {

  public double at(int column, int row) {
    return values[row * width + column];
  }

  /**
   * Each new cell is the mean of the area that it covers, with part pixels weighted by their share.
   */
  public Raster byArea(int newWidth, int newHeight) {
    return narrowedAndTurned(newWidth).narrowedAndTurned(newHeight);
  }

  private Raster narrowedAndTurned(int count) {
    double[] turned = new double[count * height];
    for (int row = 0; row < height; row++) {
      for (int cell = 0; cell < count; cell++) {
        // In units of 1/count pixel every edge is a whole number, so a flat area keeps its value.
        long from = (long) cell * width;
        long to = from + width;
        double sum = 0;
        for (long pixel = from / count; pixel * count < to; pixel++) {
          sum +=
              at((int) pixel, row)
                  * (double) (Math.min(to, (pixel + 1) * count) - Math.max(from, pixel * count));
        }
        turned[cell * height + row] = sum / width;
      }
    }
    return new Raster(height, count, turned);
  }

  /** Every {@code across}-th pixel of every {@code down}-th row, starting with the first. */
  public Raster byStride(int across, int down) {
    int newWidth = (width + across - 1) / across;
    int newHeight = (height + down - 1) / down;
    double[] picked = new double[newWidth * newHeight];
    Arrays.setAll(picked, i -> at(i % newWidth * across, i / newWidth * down));
    return new Raster(newWidth, newHeight, picked);
  }

  /** A Gaussian blur of the given width in cells, with zero beyond the edges. */
  public Raster blurred(double sigma) {
    return blurredAndTurned(sigma).blurredAndTurned(sigma);
  }

  private Raster blurredAndTurned(double sigma) {
    int reach = (int) Math.ceil(4 * sigma);
    double[] kernel =
        IntStream.rangeClosed(-reach, reach)
            .mapToDouble(d -> Math.exp(-0.5 * d * d / (sigma * sigma)))
            .toArray();
    double total = StatUtils.sum(kernel);
    double[] turned = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      if (values[i] != 0) {
        int column = i % width;
        for (int to = Math.max(0, column - reach);
            to <= Math.min(width - 1, column + reach);
            to++) {
          turned[to * height + i / width] += values[i] * kernel[to - column + reach] / total;
        }
      }
    }
    return new Raster(/* width= */ height, /* height= */ width, turned);
  }
}
