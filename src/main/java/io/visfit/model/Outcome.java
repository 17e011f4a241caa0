package io.visfit.model;

/**
 * One simulated trial.
 *
 * @param responses a value for each response and detail column, in the order the model declares
 *     them
 */
public record Outcome(double[] responses, boolean timedOut) {
  /** No response came in time. This counts as later than every observed response. */
  public static final Outcome TIMED_OUT = new Outcome(new double[0], true);

  /** The arithmetic overflowed. Such parameters rank last and have no scores. */
  public static final Outcome DIVERGED = new Outcome(new double[0], false);

  public static Outcome of(double... responses) {
    return new Outcome(responses, false);
  }

  public boolean diverged() {
    return !timedOut && responses.length == 0;
  }
}
