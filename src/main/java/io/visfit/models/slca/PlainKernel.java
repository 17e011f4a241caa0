package io.visfit.models.slca;

/**
 * The step in plain Java: the twin of {@link VectorKernel}, with the same arithmetic in the same
 * order.
 */
final class PlainKernel implements Kernel {
  @Override
  public String name() {
    return "plain";
  }

  @Override
  public float stepLocal(Lattice grid, float[] noise, int shift) {
    float[] x = grid.state;
    float largest = 0;
    for (int i = grid.first; i < grid.end; i++) {
      float block = three(x, i - grid.stride) + three(x, i) + three(x, i + grid.stride);
      grid.spare[i] =
          Math.max(
              0,
              x[i] * grid.self
                  + grid.drive[i]
                  + (noise[i + shift] * grid.noise - block * grid.inhibition));
      largest = Math.max(largest, grid.spare[i]);
    }
    grid.swap();
    return largest;
  }

  private static float three(float[] x, int i) {
    return x[i - 1] + x[i] + x[i + 1];
  }

  @Override
  public float stepGlobal(Lattice grid, float[] noise, int shift) {
    float[] x = grid.state;
    float inhibition = grid.sum * grid.inhibition;
    float largest = 0;
    double sum = 0;
    for (int i = grid.first; i < grid.end; i++) {
      x[i] =
          Math.max(
              0, x[i] * grid.self + grid.drive[i] + (noise[i + shift] * grid.noise - inhibition));
      largest = Math.max(largest, x[i]);
      sum += x[i];
    }
    grid.sum = (float) sum;
    return largest;
  }
}
