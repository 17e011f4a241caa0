package io.visfit.models.lip;

import java.util.function.DoubleBinaryOperator;

/** One picture of a film, as contrast: 0 is the grey ground and −1 is black. */
record Frame(float[] pixels) {
  /** The side of the screen in pixels. */
  static final int SIZE = 256;

  /** How long a frame is shown, in ms. */
  static final double DURATION = 33.4;

  static final double PIXELS_PER_DEGREE = 30;

  /** How far dots and bars move from one frame to the next, in pixels. */
  static final double STRIDE = 4;

  /** The pixel coordinate of the screen's middle. */
  static final double MIDDLE = (SIZE - 1) / 2.0;

  static Frame blank() {
    return new Frame(new float[SIZE * SIZE]);
  }

  /** The number of frames that fill this many ms. */
  static int count(int duration) {
    return (int) Math.ceil(duration / DURATION);
  }

  /**
   * Paints a black shape with a smooth edge.
   *
   * @param reach no part of the shape is further than this from (x, y) along either axis
   * @param depth how far inside the shape a place is, given its offset from (x, y)
   */
  void paint(double x, double y, double reach, DoubleBinaryOperator depth) {
    for (int row = within(MIDDLE - y - reach); row <= within(MIDDLE - y + reach + 1); row++) {
      for (int col = within(MIDDLE + x - reach); col <= within(MIDDLE + x + reach + 1); col++) {
        double cover = Math.min(1, 0.5 + depth.applyAsDouble(col - MIDDLE - x, MIDDLE - row - y));
        pixels[row * SIZE + col] = Math.min(pixels[row * SIZE + col], (float) -cover);
      }
    }
  }

  private static int within(double pixel) {
    return (int) Math.max(0, Math.min(SIZE - 1, pixel));
  }
}
