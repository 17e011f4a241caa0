package io.visfit.spiking;

import java.util.Arrays;

/**
 * The synapses of one delay from one population to another, in compressed rows.
 *
 * @param delay in steps
 * @param starts cell i's synapses are those from {@code starts[i]} up to {@code starts[i + 1]}
 */
record Projection(int source, int target, int delay, int[] starts, int[] cells, float[] weights) {

  static Projection of(Population source, Population target, int delay, Network.Weights rule) {
    int[] starts = new int[source.size() + 1];
    int[] cells = new int[target.size()];
    float[] weights = new float[cells.length];
    int count = 0;
    for (int from = 0; from < source.size(); from++) {
      if (count + target.size() > cells.length) {
        cells = Arrays.copyOf(cells, 2 * cells.length);
        weights = Arrays.copyOf(weights, cells.length);
      }
      for (int to = 0; to < target.size(); to++) {
        float weight = (float) rule.between(from, to);
        if (!Float.isFinite(weight)) {
          throw new IllegalArgumentException(
              "a weight from " + source.name() + " to " + target.name() + " is " + weight);
        }
        if (weight != 0) {
          cells[count] = to;
          weights[count++] = weight;
        }
      }
      starts[from + 1] = count;
    }
    return new Projection(
        source.index(),
        target.index(),
        delay,
        starts,
        Arrays.copyOf(cells, count),
        Arrays.copyOf(weights, count));
  }
}
