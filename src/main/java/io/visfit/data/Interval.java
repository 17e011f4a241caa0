package io.visfit.data;

import io.visfit.annotation.Internal;

/**
 * The numbers between two ends, both included.
 *
 * @param low the least
 * @param high the greatest
 */
public record Interval(double low, double high) {
  /** Every number. */
  public static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Zero and above. */
  public static final Interval NOT_NEGATIVE = new Interval(0, Double.POSITIVE_INFINITY);

  /** Above zero. */
  public static final Interval POSITIVE = new Interval(Double.MIN_VALUE, Double.POSITIVE_INFINITY);

  /**
   * True if the value lies within the ends.
   *
   * @hidden
   */
  @Internal
  public boolean contains(double value) {
    return value >= low && value <= high;
  }

  /**
   * The interval in words that follow "must be".
   *
   * @hidden
   */
  @Internal
  public String words() {
    String from = low == Double.MIN_VALUE ? "above 0" : "at least " + Text.rounded(low, 6);
    String to = "at most " + Text.rounded(high, 6);
    return Double.isInfinite(high) ? from : Double.isInfinite(low) ? to : from + " and " + to;
  }
}
