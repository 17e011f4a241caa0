package io.visfit.model.view;

import io.visfit.data.Interval;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An axis of a panel.
 *
 * @param limits empty to fit the data
 * @param categories if not empty, the names of the positions 0, 1, 2 and so on
 */
public record Axis(
    String label, boolean logScale, @Nullable Interval limits, List<String> categories) {

  public static Axis of(String label) {
    return new Axis(label, false, null, List.of());
  }

  public static Axis of(String label, List<String> categories) {
    return new Axis(label, false, new Interval(-0.5, categories.size() - 0.5), categories);
  }

  public Axis onLogScale(boolean log) {
    return new Axis(label, log, limits, categories);
  }

  public Axis between(double low, double high) {
    return new Axis(label, logScale, new Interval(low, high), categories);
  }
}
