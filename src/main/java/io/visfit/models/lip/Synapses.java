package io.visfit.models.lip;

import io.visfit.spiking.Network;
import java.util.Arrays;

/**
 * A table of weights whose pattern is given by a rule, and whose strength is set for each target.
 */
final class Synapses implements Network.Weights {
  /** Delays in ms. */
  static final double EXCITATORY_DELAY = 3;

  static final double INHIBITORY_DELAY = 10;

  /** A synapse below this share of its target's strongest is left out. */
  private static final double WEAKEST = 0.05;

  private final double[][] byTarget;

  /**
   * Scales the rule so that each target's positive weights add up to {@code total}; a negative
   * total makes them inhibitory.
   */
  Synapses(int sources, int targets, double total, Network.Weights rule) {
    byTarget = new double[targets][sources];
    for (int to = 0; to < targets; to++) {
      double[] row = byTarget[to];
      double strongest = 0;
      for (int from = 0; from < sources; from++) {
        row[from] = rule.between(from, to);
        strongest = Math.max(strongest, row[from]);
      }
      double least = WEAKEST * strongest;
      double sum = Arrays.stream(row).filter(weight -> weight > least).sum();
      Arrays.setAll(row, i -> sum > 0 && Math.abs(row[i]) > least ? row[i] * total / sum : 0);
    }
  }

  @Override
  public double between(int from, int to) {
    return byTarget[to][from];
  }
}
