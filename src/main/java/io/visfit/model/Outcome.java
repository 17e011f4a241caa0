package io.visfit.model;

import io.visfit.annotation.Internal;

/**
 * One simulated trial.
 *
 * @param timedOut true if no response came in time
 * @param responses a value for each response and detail column, in the order the model declares
 *     them
 */
public record Outcome(double[] responses, boolean timedOut) {

  /**
   * Takes every part; use {@link #of}.
   *
   * @hidden
   */
  @Internal
  public Outcome {}

  /** No response came in time. This counts as later than every observed response. */
  public static final Outcome TIMED_OUT = new Outcome(new double[0], true);

  /** The arithmetic overflowed. Such parameters rank last and have no scores. */
  public static final Outcome DIVERGED = new Outcome(new double[0], false);

  /**
   * Makes a trial with a response.
   *
   * @param responses a value for each response and detail column, in the order the model declares
   *     them
   * @return the trial
   */
  public static Outcome of(double... responses) {
    return new Outcome(responses, false);
  }

  /**
   * True if the arithmetic overflowed.
   *
   * @hidden
   */
  @Internal
  public boolean diverged() {
    return !timedOut && responses.length == 0;
  }
}
