package io.visfit.data;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;

/** Reads an image as a grid of its stored values, with no gamma or colour-profile conversion. */
public final class RasterFile {
  /** The endings of the files that can be read. */
  public static final List<String> ENDINGS = List.of(".png", ".jpg", ".jpeg");

  private RasterFile() {}

  /** Grey values as stored, or the luma (ITU-R BT.601) of a colour image. */
  public static Raster read(Path file) {
    BufferedImage image = decode(file);
    int width = image.getWidth();
    double[] values = new double[width * image.getHeight()];
    int bands = image.getRaster().getNumBands();
    int[] line = new int[width * bands];
    for (int row = 0; row < image.getHeight(); row++) {
      image.getRaster().getPixels(0, row, width, 1, line);
      for (int column = 0; column < width; column++) {
        int first = line[column * bands];
        if (image.getColorModel() instanceof IndexColorModel palette) {
          values[row * width + column] =
              luma(palette.getRed(first), palette.getGreen(first), palette.getBlue(first));
        } else {
          values[row * width + column] =
              bands < 3 ? first : luma(first, line[column * bands + 1], line[column * bands + 2]);
        }
      }
    }
    return new Raster(width, image.getHeight(), values);
  }

  // Whole-number weights, so that a grey pixel keeps exactly its value.
  private static double luma(int red, int green, int blue) {
    return (299 * red + 587 * green + 114 * blue) / 1000.0;
  }

  private static BufferedImage decode(Path file) {
    try {
      BufferedImage image = ImageIO.read(file.toFile());
      if (image == null) {
        throw new InputException(
            Text.path(file), "This is not a PNG or JPEG image.", "Save it again as PNG.");
      }
      return image;
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }
}
