package io.visfit.models.slca;

import io.visfit.compute.Vectors;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The grid as the kernels hold it: strips of rows, each row one cache line of {@link #LANES}
 * floats.
 *
 * <p>Under local inhibition column c lies in strip c mod n, at lane c div n, where n is the number
 * of strips. So a unit's neighbours are in its own lane of the strips beside it, and all loads are
 * aligned. Global inhibition knows no neighbours, and fills the strips in order. Spare places have
 * an infinitely negative drive, so they stay at zero and no kernel needs an edge case.
 *
 * <p>A step overwrites strips that it has just read, and successive steps run in opposite
 * directions, so that what is used next is still in the first-level cache.
 */
final class Lattice {
  static final int LANES = Vectors.MOST_LANES;

  /** With a 16-byte array header, this many floats reach the next cache line. */
  static final int ALIGNMENT = 12;

  /** Where a strip's first row starts; a silent row lies before it, and another after the last. */
  static final int FIRST = ALIGNMENT + LANES;

  private static final int GLOBAL_ROWS = 128;

  /** The index after a strip's last row. */
  final int end;

  final float[][] state;
  final float[][] drive;

  /** The weight of a unit's own activation, given that the kernels count it among its rivals. */
  final float self;

  final float inhibition;
  final float noise;
  final float[] gaussians = NoiseTable.own();

  /** Under global inhibition, each lane's sum in the current step. */
  final float[] sums = new float[LANES];

  /** Under global inhibition, what the last step's state takes from every unit. */
  float suppression;

  /** For the plain kernel's sums. */
  final float[] scratch;

  private final Dynamics dynamics;

  /** Copies of the two outer strips, moved by a lane, as the neighbours of each other. */
  private float[] left;

  private float[] right;
  private boolean backward;

  Lattice(Dynamics dynamics) {
    this.dynamics = dynamics;
    int units = dynamics.drive().length;
    int strips =
        dynamics.local() ? dynamics.width() / LANES + 1 : ceiling(units, GLOBAL_ROWS * LANES);
    end = FIRST + LANES * (dynamics.local() ? dynamics.height() : ceiling(units, strips * LANES));
    state = new float[strips][end + 2 * LANES];
    drive = new float[strips][state[0].length];

    left = new float[state[0].length];
    right = left.clone();
    scratch = left.clone();
    for (float[] strip : drive) {
      Arrays.fill(strip, Float.NEGATIVE_INFINITY);
    }
    for (int unit = 0; unit < units; unit++) {
      drive[strip(unit)][index(unit)] = (float) dynamics.drive()[unit];
    }
    self = (float) (dynamics.retention() + dynamics.inhibition());
    inhibition = (float) dynamics.inhibition();
    noise = (float) dynamics.noise();
  }

  private static int ceiling(int count, int size) {
    return (count + size - 1) / size;
  }

  /** The strip that holds a unit, counted row by row. */
  int strip(int unit) {
    return dynamics.local() ? unit % dynamics.width() % drive.length : unit / (end - FIRST);
  }

  /** Where a unit lies in its strip. */
  int index(int unit) {
    return FIRST
        + (dynamics.local()
            ? unit / dynamics.width() * LANES + unit % dynamics.width() / drive.length
            : unit % (end - FIRST));
  }

  void reset() {
    for (int strip = 0; strip < state.length; strip++) {
      float[] units = state[strip];
      // The places in use come first: in each row under local inhibition, and else in the strip.
      int period = dynamics.local() ? LANES : end - FIRST;
      int used =
          dynamics.local()
              ? ceiling(dynamics.width() - strip, state.length)
              : Math.min(period, dynamics.drive().length - strip * period);
      Arrays.fill(units, FIRST, FIRST + used, (float) dynamics.start());
      Arrays.fill(units, FIRST + used, FIRST + period, 0);
      for (int done = period; FIRST + done < end; done *= 2) {
        System.arraycopy(units, FIRST, units, FIRST + done, Math.min(done, end - FIRST - done));
      }
    }
    suppression = (float) (dynamics.start() * dynamics.drive().length) * inhibition;
    backward = false;
  }

  /** Moves every unit on by one step, and returns the largest activation. */
  float step(Kernel kernel, UniformRandomProvider random) {
    float largest = dynamics.local() ? stepLocal(kernel, random) : stepGlobal(kernel, random);
    backward = !backward;
    return largest;
  }

  private float stepLocal(Kernel kernel, UniformRandomProvider random) {
    int last = state.length - 1;
    System.arraycopy(state[last], FIRST - 1, left, FIRST, end - FIRST);
    System.arraycopy(state[0], FIRST + 1, right, FIRST, end - FIRST);
    float[] behind = backward ? right : left;
    float[] beyond = backward ? left : right;
    float largest = 0;
    for (int done = 0; done <= last; done++) {
      int strip = backward ? last - done : done;
      float[] ahead = done == last ? beyond : state[backward ? strip - 1 : strip + 1];
      largest =
          Math.max(largest, kernel.stepLocal(this, strip, behind, ahead, NoiseTable.shift(random)));
      float[] old = state[strip];
      state[strip] = behind;
      behind = old;
    }
    left = behind;
    right = beyond;
    return largest;
  }

  private float stepGlobal(Kernel kernel, UniformRandomProvider random) {
    Arrays.fill(sums, 0);
    float largest = 0;
    for (int done = 0; done < state.length; done++) {
      int strip = backward ? state.length - 1 - done : done;
      largest = Math.max(largest, kernel.stepGlobal(this, strip, NoiseTable.shift(random)));
    }
    float sum = 0;
    for (float lane : sums) {
      sum += lane;
    }
    suppression = sum * inhibition;
    return largest;
  }

  /** The first unit that has this activation. */
  int unitWith(float activation) {
    int first = Integer.MAX_VALUE;
    for (int strip = 0; strip < state.length; strip++) {
      float[] units = state[strip];
      for (int i = FIRST; i < end; i++) {
        if (units[i] == activation) {
          int at = i - FIRST;
          first =
              Math.min(
                  first,
                  dynamics.local()
                      ? at / LANES * dynamics.width() + at % LANES * state.length + strip
                      : strip * (end - FIRST) + at);
          break;
        }
      }
    }
    return first;
  }
}
