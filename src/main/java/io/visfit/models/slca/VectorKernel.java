package io.visfit.models.slca;

import static io.visfit.compute.Lanes.BITS;
import static io.visfit.compute.Lanes.FLOATS;

import io.visfit.compute.Lanes;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The step on the Vector API. Vectors narrower than a row take several passes down a strip.
 *
 * <p>Maxima are taken on the floats' bits as integers. That orders non-negative floats correctly
 * and sends negative ones below zero, in one instruction where Java's rules for NaN would cost
 * several. Each vector method has a single loop: around nested ones, Java 17 puts vectors on the
 * heap.
 */
final class VectorKernel implements Kernel {
  private static final int ROW = Lattice.LANES;

  @Override
  public String name() {
    return Lanes.NAME;
  }

  @Override
  public float stepLocal(Lattice grid, int strip, float[] behind, float[] ahead, int shift) {
    int largest = 0;
    for (int lane = 0; lane < ROW; lane += FLOATS.length()) {
      largest = Math.max(largest, passLocal(grid, strip, behind, ahead, shift, lane));
    }
    return Float.intBitsToFloat(largest);
  }

  // Each row's sums of three stay in registers while the three rows that need them pass.
  private static int passLocal(
      Lattice grid, int strip, float[] behind, float[] ahead, int shift, int lane) {
    float[] x = grid.state[strip];
    float[] drive = grid.drive[strip];
    float[] gaussians = grid.gaussians;
    int top = Lattice.FIRST + lane;
    int end = grid.end;
    FloatVector self = FloatVector.broadcast(FLOATS, grid.self);
    FloatVector inhibition = FloatVector.broadcast(FLOATS, -grid.inhibition);
    FloatVector sd = FloatVector.broadcast(FLOATS, grid.noise);
    IntVector zero = IntVector.zero(BITS);
    IntVector largest = zero;
    FloatVector own = FloatVector.fromArray(FLOATS, x, top);
    FloatVector here =
        FloatVector.fromArray(FLOATS, behind, top)
            .add(own)
            .add(FloatVector.fromArray(FLOATS, ahead, top));

    FloatVector aboveAndHere = here;
    for (int i = top; i < end; i += ROW) {
      FloatVector under = FloatVector.fromArray(FLOATS, x, i + ROW);
      FloatVector below =
          FloatVector.fromArray(FLOATS, behind, i + ROW)
              .add(under)
              .add(FloatVector.fromArray(FLOATS, ahead, i + ROW));
      FloatVector input =
          FloatVector.fromArray(FLOATS, gaussians, i + shift)
              .fma(sd, FloatVector.fromArray(FLOATS, drive, i));
      IntVector updated =
          aboveAndHere
              .add(below)
              .fma(inhibition, own.fma(self, input))
              .reinterpretAsInts()
              .max(zero);
      updated.reinterpretAsFloats().intoArray(behind, i);
      largest = largest.max(updated);
      aboveAndHere = here.add(below);
      here = below;
      own = under;
    }
    return largest.reduceLanes(VectorOperators.MAX);
  }

  @Override
  public float stepGlobal(Lattice grid, int strip, int shift) {
    int largest = 0;
    for (int lane = 0; lane < ROW; lane += FLOATS.length()) {
      largest = Math.max(largest, passGlobal(grid, strip, shift, lane));
    }
    return Float.intBitsToFloat(largest);
  }

  private static int passGlobal(Lattice grid, int strip, int shift, int lane) {
    float[] x = grid.state[strip];
    float[] drive = grid.drive[strip];
    float[] gaussians = grid.gaussians;
    int end = grid.end;
    FloatVector self = FloatVector.broadcast(FLOATS, grid.self);
    FloatVector suppression = FloatVector.broadcast(FLOATS, grid.suppression);
    FloatVector sd = FloatVector.broadcast(FLOATS, grid.noise);
    IntVector zero = IntVector.zero(BITS);
    IntVector largest = zero;
    FloatVector sums = FloatVector.zero(FLOATS);
    for (int i = Lattice.FIRST + lane; i < end; i += ROW) {
      FloatVector input =
          FloatVector.fromArray(FLOATS, gaussians, i + shift)
              .fma(sd, FloatVector.fromArray(FLOATS, drive, i).sub(suppression));
      IntVector bits =
          FloatVector.fromArray(FLOATS, x, i).fma(self, input).reinterpretAsInts().max(zero);
      FloatVector updated = bits.reinterpretAsFloats();
      updated.intoArray(x, i);
      sums = sums.add(updated);
      largest = largest.max(bits);
    }
    FloatVector.fromArray(FLOATS, grid.sums, lane).add(sums).intoArray(grid.sums, lane);
    return largest.reduceLanes(VectorOperators.MAX);
  }
}
