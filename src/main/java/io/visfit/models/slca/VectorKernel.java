package io.visfit.models.slca;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The step on the Vector API.
 *
 * <p>Maxima are taken on the floats' bits as integers. That orders non-negative floats correctly
 * and sends negative ones below zero, in one instruction where Java's rules for NaN would cost
 * several.
 */
final class VectorKernel implements Kernel {
  private static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > Lattice.LANES
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> BITS = FLOATS.withLanes(int.class);

  private VectorKernel() {}

  /** Without real vector registers the API is emulated, and plain Java is far faster. */
  static Kernel orPlain() {
    return FLOATS.length() >= 4 ? new VectorKernel() : new PlainKernel();
  }

  @Override
  public String name() {
    return "vector, " + FLOATS.vectorBitSize() + " bit";
  }

  @Override
  public float stepLocal(Lattice grid, float[] noise, int shift) {
    int largest = 0;
    for (int top = grid.first; top < grid.first + grid.span; top += FLOATS.length()) {
      largest = Math.max(largest, stepStrip(grid, noise, shift, top));
    }
    grid.swap();
    return Float.intBitsToFloat(largest);
  }

  // Walks down a strip one vector wide, so that each row's sums of three stay in registers for
  // three rows.
  private static int stepStrip(Lattice grid, float[] noise, int shift, int top) {
    float[] x = grid.state;
    float[] next = grid.spare;
    float[] drive = grid.drive;
    int stride = grid.stride;
    int end = grid.end;
    FloatVector self = FloatVector.broadcast(FLOATS, grid.self);
    FloatVector inhibition = FloatVector.broadcast(FLOATS, grid.inhibition);
    FloatVector sd = FloatVector.broadcast(FLOATS, grid.noise);
    IntVector zero = IntVector.zero(BITS);
    IntVector largest = zero;
    FloatVector above = FloatVector.zero(FLOATS);
    FloatVector own = load(x, top);
    FloatVector here = load(x, top - 1).add(own).add(load(x, top + 1));
    for (int i = top; i < end; i += stride) {
      FloatVector under = load(x, i + stride);
      FloatVector below = load(x, i + stride - 1).add(under).add(load(x, i + stride + 1));
      FloatVector block = above.add(here).add(below);
      IntVector updated =
          own.mul(self)
              .add(load(drive, i))
              .add(load(noise, i + shift).mul(sd).sub(block.mul(inhibition)))
              .reinterpretAsInts()
              .max(zero);
      updated.reinterpretAsFloats().intoArray(next, i);
      largest = largest.max(updated);
      above = here;
      here = below;
      own = under;
    }
    return largest.reduceLanes(VectorOperators.MAX);
  }

  @Override
  public float stepGlobal(Lattice grid, float[] noise, int shift) {
    float[] x = grid.state;
    float[] drive = grid.drive;
    int end = grid.end;
    FloatVector self = FloatVector.broadcast(FLOATS, grid.self);
    FloatVector inhibition = FloatVector.broadcast(FLOATS, grid.sum * grid.inhibition);
    FloatVector sd = FloatVector.broadcast(FLOATS, grid.noise);
    IntVector zero = IntVector.zero(BITS);
    IntVector largest = zero;
    FloatVector sums = FloatVector.zero(FLOATS);
    for (int i = grid.first; i < end; i += FLOATS.length()) {
      IntVector bits =
          load(x, i)
              .mul(self)
              .add(load(drive, i))
              .add(load(noise, i + shift).mul(sd).sub(inhibition))
              .reinterpretAsInts()
              .max(zero);
      FloatVector updated = bits.reinterpretAsFloats();
      updated.intoArray(x, i);
      sums = sums.add(updated);
      largest = largest.max(bits);
    }
    // Added lane by lane: reduceLanes may round differently once it is compiled, and runs must
    // repeat.
    float[] lanes = sums.toArray();
    double sum = 0;
    for (float lane : lanes) {
      sum += lane;
    }
    grid.sum = (float) sum;
    return Float.intBitsToFloat(largest.reduceLanes(VectorOperators.MAX));
  }

  private static FloatVector load(float[] array, int at) {
    return FloatVector.fromArray(FLOATS, array, at);
  }
}
