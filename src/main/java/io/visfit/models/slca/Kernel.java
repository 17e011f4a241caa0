package io.visfit.models.slca;

import io.visfit.compute.Vectors;

/**
 * One step of one strip of a {@link Lattice}. Both methods read the strip's noise from {@code
 * grid.gaussians[i + shift]} and return its largest new activation. Kernels do the same arithmetic
 * in the same order, whatever the width of their vectors.
 */
interface Kernel {
  /** The Vector API kernel where it can run, and else its plain twin. */
  static Kernel best() {
    return Vectors.available() && Vectors.fused() ? new VectorKernel() : new PlainKernel();
  }

  String name();

  /** Writes the strip's next state over {@code behind}, which is one of the strips beside it. */
  float stepLocal(Lattice grid, int strip, float[] behind, float[] ahead, int shift);

  /** Updates the strip in place, and adds each lane's new activations to {@code grid.sums}. */
  float stepGlobal(Lattice grid, int strip, int shift);
}
