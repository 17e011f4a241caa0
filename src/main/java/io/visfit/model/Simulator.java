package io.visfit.model;

import io.visfit.data.TrialTable;
import org.apache.commons.rng.UniformRandomProvider;

/** A model that can produce trials. */
public interface Simulator extends Predictor {
  /**
   * Sets up a condition.
   *
   * @param values the parameters
   * @param condition one row that holds the condition columns
   * @return what simulates its trials
   */
  Draw draw(Values values, TrialTable condition);

  /**
   * {@return the longest response that can be simulated, in the response's unit} Later ones time
   * out.
   */
  default double timeLimit() {
    return Double.POSITIVE_INFINITY;
  }

  /** {@return how many trials to simulate by default} */
  default Effort effort() {
    return new Effort(1_000, 16_000, 100_000);
  }

  /** Simulates trials of one condition. Used by one thread at a time. */
  @FunctionalInterface
  interface Draw {
    /**
     * Simulates one trial, which must depend on nothing but the generator and the set-up.
     *
     * @param random this trial's own generator
     * @return the response
     */
    Outcome next(UniformRandomProvider random);
  }

  /**
   * Numbers of simulated trials, each summed over all conditions.
   *
   * @param least for a candidate early in the search
   * @param most for a candidate at its end
   * @param scoring for the reported scores
   */
  record Effort(int least, int most, int scoring) {}
}
