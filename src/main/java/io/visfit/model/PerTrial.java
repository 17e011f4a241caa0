package io.visfit.model;

/** One number for each of a fixed set of trials, as a function of the parameters. */
@FunctionalInterface
public interface PerTrial {
  /**
   * Computes the numbers. Called very often, and from several threads.
   *
   * @param values the parameters
   * @return a fresh array, in the trials' order
   */
  double[] at(Values values);
}
