package io.visfit;

import io.visfit.run.Request;

/** How a cross-validation divides the trials. */
public final class Folds {
  private final String by;
  private final String count;
  private final int repeats;

  private Folds(String by, String count, int repeats) {
    this.by = by;
    this.count = count;
    this.repeats = repeats;
  }

  /**
   * Divides the trials at random.
   *
   * @param count the number of folds
   * @param by a column whose levels are held out whole, or {@code "trial"}
   * @return the folds
   */
  public static Folds of(int count, String by) {
    return new Folds(by, String.valueOf(count), 1);
  }

  /**
   * Holds out one at a time.
   *
   * @param by a column, or {@code "trial"}
   * @return the folds
   */
  public static Folds leaveOneOut(String by) {
    return new Folds(by, "loo", 1);
  }

  /**
   * Draws the folds several times.
   *
   * @param times how often
   * @return the changed copy
   */
  public Folds repeated(int times) {
    return new Folds(by, count, times);
  }

  Request.Options options(String metric) {
    return Request.Options.folds(by, count, repeats, metric);
  }
}
