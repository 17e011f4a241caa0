package io.visfit.study;

import io.visfit.data.Interval;
import io.visfit.model.Parameter;
import io.visfit.model.Quantity;
import io.visfit.model.view.Axis;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code parameters.csv}.
 *
 * @param levels the level of each {@code per} column that this value holds for
 * @param lower the lower end of the 95% interval; NaN if there is none
 * @param range what was searched; null for a fixed or derived value
 */
public record Estimate(
    String parameter,
    String meaning,
    Map<String, String> levels,
    double value,
    String unit,
    double lower,
    double upper,
    List<String> flags,
    @Nullable Interval range,
    boolean logScale) {
  public static final String FIXED = "fixed";
  public static final String DERIVED = "derived";
  public static final String AT_BOUND = "at-bound";
  public static final String UNIDENTIFIED = "unidentified";
  public static final String OPEN_INTERVAL = "open-interval";
  public static final String FAILED = "failed";

  static Estimate free(Rule.Free rule, Map<String, String> levels, double value) {
    Parameter p = rule.parameter();
    return new Estimate(
        p.name(),
        p.meaning(),
        levels,
        value,
        p.unit(),
        Double.NaN,
        Double.NaN,
        List.of(),
        rule.range(),
        rule.logScale());
  }

  static Estimate fixed(Parameter p, Map<String, String> levels, double value) {
    return new Estimate(
        p.name(),
        p.meaning(),
        levels,
        value,
        p.unit(),
        Double.NaN,
        Double.NaN,
        List.of(FIXED),
        null,
        p.logScale());
  }

  static Estimate derived(Quantity q, Map<String, String> levels) {
    return new Estimate(
        q.name(),
        q.meaning(),
        levels,
        q.value(),
        q.unit(),
        Double.NaN,
        Double.NaN,
        List.of(DERIVED),
        null,
        false);
  }

  Estimate flagged(String flag) {
    return new Estimate(
        parameter,
        meaning,
        levels,
        value,
        unit,
        lower,
        upper,
        Stream.concat(flags.stream(), Stream.of(flag)).distinct().toList(),
        range,
        logScale);
  }

  Estimate between(double low, double high) {
    return new Estimate(parameter, meaning, levels, value, unit, low, high, flags, range, logScale);
  }

  Axis axis() {
    return Axis.of(name()).onLogScale(logScale);
  }

  /** The levels joined by commas; empty without {@code per}. */
  public String level() {
    return String.join(", ", levels.values());
  }

  /** The parameter with its level, such as "threshold[30]". */
  public String name() {
    return name(parameter, levels);
  }

  static String name(String parameter, Map<String, String> levels) {
    return levels.isEmpty()
        ? parameter
        : parameter + "[" + String.join(", ", levels.values()) + "]";
  }
}
