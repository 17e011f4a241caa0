package io.visfit.models.slca;

/** The step in plain Java: the twin of {@link VectorKernel}. */
final class PlainKernel implements Kernel {
  @Override
  public String name() {
    return "plain";
  }

  @Override
  public float stepLocal(
      Lattice grid, Lattice.Neighbours around, int strip, float[] noise, int shift) {
    float[] x = grid.state[strip];
    float[] drive = grid.drive[strip];
    float largest = 0;
    for (int top = Lattice.FIRST; top < Lattice.FIRST + Lattice.LANES; top++) {
      // The next state may be written over the strip behind, so each row is summed before that.
      float above = 0;
      float here = three(around, x, top);
      for (int i = top; i < grid.end; i += Lattice.LANES) {
        float below = three(around, x, i + Lattice.LANES);
        float input = fused(noise[i + shift], grid.noise, drive[i]);
        around.next[i] =
            Math.max(
                0, fused(above + here + below, -grid.inhibition, fused(x[i], grid.self, input)));
        largest = Math.max(largest, around.next[i]);
        above = here;
        here = below;
      }
    }
    return largest;
  }

  private static float three(Lattice.Neighbours around, float[] x, int i) {
    return around.behind[i + around.behindLane] + x[i] + around.ahead[i + around.aheadLane];
  }

  @Override
  public float stepGlobal(Lattice grid, int strip, float[] noise, int shift) {
    float[] x = grid.state[strip];
    float[] drive = grid.drive[strip];
    float largest = 0;
    for (int lane = 0; lane < Lattice.LANES; lane++) {
      float sum = 0;
      for (int i = Lattice.FIRST + lane; i < grid.end; i += Lattice.LANES) {
        float input = fused(noise[i + shift], grid.noise, drive[i] - grid.suppression);
        x[i] = Math.max(0, fused(x[i], grid.self, input));
        sum += x[i];
        largest = Math.max(largest, x[i]);
      }
      grid.sums[lane] += sum;
    }
    return largest;
  }

  // Math.fma crawls on a processor without it. This differs from it in one result of 500 million,
  // by a last bit.
  private static float fused(float a, float b, float c) {
    return (float) ((double) a * b + c);
  }
}
