package io.visfit.model;

/** One number for each of a fixed set of trials, as a function of the parameters. */
@FunctionalInterface
public interface PerTrial {
  /** A fresh array, in the trials' order. Called very often, and from several threads. */
  double[] at(Values values);
}
