package io.visfit.models.slca;

import java.util.Arrays;

/**
 * The grid as the kernels hold it: rows of floats padded to whole vectors, with silent units all
 * round. Padding has an infinitely negative drive, so it stays at zero and no kernel needs an edge
 * case.
 */
final class Lattice {
  /** The most floats in any vector. */
  static final int LANES = 16;

  /** With a 16-byte array header, this many floats reach the next cache line. */
  private static final int ALIGNMENT = 12;

  final int rows;
  final int stride;

  /** How much of a row the kernels must visit. */
  final int span;

  /** The index of the top left unit. */
  final int first;

  /** The index after the last row. */
  final int end;

  final float[] drive;

  /** The weight of a unit's own activation, given that the kernels count it among its rivals. */
  final float self;

  final float inhibition;
  final float noise;

  float[] state;

  /** Under local inhibition a step writes here, and then the two arrays change places. */
  float[] spare;

  /** Under global inhibition, the sum of the state. */
  float sum;

  private final Dynamics dynamics;

  Lattice(Dynamics dynamics) {
    this.dynamics = dynamics;
    rows = dynamics.height();
    // Global inhibition knows no rows, so its units need no gap between them.
    // Local rows take an odd number of cache lines, so that a column does not crowd into a few
    // cache sets.
    stride = dynamics.local() ? roundUp(dynamics.width() + 1) | LANES : dynamics.width();
    span = roundUp(dynamics.width());
    first = ALIGNMENT + (dynamics.local() ? stride + LANES : 0);
    end = first + roundUp(rows * stride);
    drive = new float[end + stride + LANES];
    Arrays.fill(drive, Float.NEGATIVE_INFINITY);
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < dynamics.width(); column++) {
        drive[first + row * stride + column] =
            (float) dynamics.drive()[row * dynamics.width() + column];
      }
    }
    self = (float) (dynamics.retention() + dynamics.inhibition());
    inhibition = (float) dynamics.inhibition();
    noise = (float) dynamics.noise();
    state = new float[drive.length];
    spare = new float[dynamics.local() ? drive.length : 0];
  }

  private static int roundUp(int count) {
    return (count + LANES - 1) / LANES * LANES;
  }

  /** Where a unit, counted row by row, is held. */
  int index(int unit) {
    return first + unit / dynamics.width() * stride + unit % dynamics.width();
  }

  void reset() {
    Arrays.fill(state, 0);
    for (int row = 0; row < rows; row++) {
      Arrays.fill(
          state,
          first + row * stride,
          first + row * stride + dynamics.width(),
          (float) dynamics.start());
    }
    sum = (float) (dynamics.start() * dynamics.drive().length);
  }

  void swap() {
    float[] written = spare;
    spare = state;
    state = written;
  }

  /** The first unit that has this activation. */
  int unitWith(float activation) {
    int at = first;
    while (state[at] != activation) {
      at++;
    }
    return (at - first) / stride * dynamics.width() + (at - first) % stride;
  }
}
