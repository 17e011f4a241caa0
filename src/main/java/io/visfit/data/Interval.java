package io.visfit.data;

/** The numbers from {@code low} to {@code high}, both included. */
public record Interval(double low, double high) {
  public static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  public static final Interval NOT_NEGATIVE = new Interval(0, Double.POSITIVE_INFINITY);
  public static final Interval POSITIVE = new Interval(Double.MIN_VALUE, Double.POSITIVE_INFINITY);

  public boolean contains(double value) {
    return value >= low && value <= high;
  }

  /** The interval in words that follow "must be". */
  public String words() {
    String from = low == Double.MIN_VALUE ? "above 0" : "at least " + Text.rounded(low, 6);
    String to = "at most " + Text.rounded(high, 6);
    return Double.isInfinite(high) ? from : Double.isInfinite(low) ? to : from + " and " + to;
  }
}
