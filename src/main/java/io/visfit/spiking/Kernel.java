package io.visfit.spiking;

import io.visfit.compute.Vectors;

/** One step of a whole population. All kernels give the same bits. */
interface Kernel {
  /** The Vector API kernel where it can run, and else its plain twin. */
  static Kernel best() {
    return Vectors.available() ? new VectorKernel() : new PlainKernel();
  }

  String name();

  void advance(CurrentCells cells);

  /** Advances a conductance and stores its mean over the step. */
  void advance(ConductanceCells.Alpha channel);

  /** Advances the potentials under the stored means of the conductances. */
  void advance(ConductanceCells cells);
}
