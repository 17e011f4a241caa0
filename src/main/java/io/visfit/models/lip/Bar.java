package io.visfit.models.lip;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A black bar that moves at right angles to its length, and passes (x, y) halfway through its film.
 *
 * @param direction of motion, in radians
 */
record Bar(double x, double y, double direction, double length) {
  private static final double WIDTH = 6;

  /** A film of at least this many ms. */
  List<Frame> film(int duration) {
    int count = Frame.count(duration);
    return IntStream.range(0, count)
        .mapToObj(
            f -> {
              Frame frame = Frame.blank();
              paint(frame, Frame.STRIDE * (f - (count - 1) / 2.0));
              return frame;
            })
        .toList();
  }

  private void paint(Frame frame, double travelled) {
    double cos = StrictMath.cos(direction);
    double sin = StrictMath.sin(direction);
    frame.paint(
        x + travelled * cos,
        y + travelled * sin,
        length / 2 + WIDTH,
        (dx, dy) ->
            Math.min(
                WIDTH / 2 - Math.abs(dx * cos + dy * sin),
                length / 2 - Math.abs(dy * cos - dx * sin)));
  }
}
