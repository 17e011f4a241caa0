package io.visfit.models.lip;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/** The paper's dots: most stream away from a focus, and the others each keep a random direction. */
final class OpticFlow {
  private static final int DOTS = 50;
  private static final int RADIAL = 36;
  private static final double DOT_RADIUS = 3;

  /** Frames for which a dot lives before it jumps to a random place. */
  private static final int LIFE = 3;

  private OpticFlow() {}

  /**
   * A film of at least this many ms.
   *
   * @param focus pixels to the right of the middle
   */
  static List<Frame> film(double focus, int duration, UniformRandomProvider random) {
    List<Frame> frames = Stream.generate(Frame::blank).limit(Frame.count(duration)).toList();
    for (int dot = 0; dot < DOTS; dot++) {
      double direction = 2 * Math.PI * random.nextDouble();
      for (int birth = -(dot % LIFE); birth < frames.size(); birth += LIFE) {
        double x = Frame.SIZE * (random.nextDouble() - 0.5);
        double y = Frame.SIZE * (random.nextDouble() - 0.5);
        if (dot < RADIAL) {
          direction = StrictMath.atan2(y, x - focus);
        }
        for (int f = Math.max(0, birth); f < Math.min(frames.size(), birth + LIFE); f++) {
          double travelled = Frame.STRIDE * (f - birth);
          frames
              .get(f)
              .paint(
                  x + travelled * StrictMath.cos(direction),
                  y + travelled * StrictMath.sin(direction),
                  DOT_RADIUS + 1,
                  (dx, dy) -> DOT_RADIUS - Math.sqrt(dx * dx + dy * dy));
        }
      }
    }
    return frames;
  }
}
