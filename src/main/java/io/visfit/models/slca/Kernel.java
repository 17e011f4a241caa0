package io.visfit.models.slca;

import io.visfit.compute.Vectors;

/** One step of the whole grid. Both methods return the largest activation after it. */
interface Kernel {
  /** The Vector API kernel where it can run, and else its plain twin. */
  static Kernel best() {
    return Vectors.available() ? VectorKernel.orPlain() : new PlainKernel();
  }

  String name();

  /** The unit held at index {@code i} takes its noise from {@code noise[i + shift]}. */
  float stepLocal(Lattice lattice, float[] noise, int shift);

  float stepGlobal(Lattice lattice, float[] noise, int shift);
}
