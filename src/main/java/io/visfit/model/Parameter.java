package io.visfit.model;

import io.visfit.annotation.Internal;
import io.visfit.data.Interval;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A parameter and what happens to it when the fit file is silent.
 *
 * <pre>{@code
 * Parameter.free("inhibition", "Strength of the surround", 0.001, 0.25).onLogScale()
 * Parameter.free("bias", "Shift of the vertical", -10, 10).in("deg").fixedAt(0)
 * }</pre>
 *
 * @param name its name in fit files
 * @param meaning a few words for the report
 * @param unit empty for none
 * @param logScale true if it is searched on a log scale
 * @param range what is searched when the parameter is free
 * @param fixed the default value, if the parameter is fixed by default
 * @param allowed the values for which the equations make sense; a fit file may not go beyond them
 * @param per the columns whose levels each get a value of their own by default
 */
public record Parameter(
    String name,
    String meaning,
    String unit,
    Interval range,
    boolean logScale,
    OptionalDouble fixed,
    Interval allowed,
    List<String> per) {

  /**
   * Takes every part; use {@link #free}.
   *
   * @hidden
   */
  @Internal
  public Parameter {}

  /**
   * Declares a free parameter. Negative values are allowed only if the range has some.
   *
   * @param name its name in fit files
   * @param meaning a few words for the report
   * @param low the least value that is searched
   * @param high the greatest
   * @return the parameter
   */
  public static Parameter free(String name, String meaning, double low, double high) {
    return new Parameter(
        name,
        meaning,
        "",
        new Interval(low, high),
        false,
        OptionalDouble.empty(),
        low < 0 ? Interval.ALL : Interval.NOT_NEGATIVE,
        List.of());
  }

  /**
   * Names the unit.
   *
   * @param symbol such as {@code "ms"}
   * @return the changed copy
   */
  public Parameter in(String symbol) {
    return new Parameter(name, meaning, symbol, range, logScale, fixed, allowed, per);
  }

  /**
   * Changes the range.
   *
   * @param low the least value that is searched
   * @param high the greatest
   * @return the changed copy
   */
  public Parameter within(double low, double high) {
    return new Parameter(
        name, meaning, unit, new Interval(low, high), logScale, fixed, allowed, per);
  }

  /** {@return a copy that is searched on a log scale} */
  public Parameter onLogScale() {
    return new Parameter(name, meaning, unit, range, true, fixed, allowed, per);
  }

  /**
   * Fixes it, unless a fit file frees it.
   *
   * @param value the default value
   * @return the changed copy
   */
  public Parameter fixedAt(double value) {
    return new Parameter(
        name, meaning, unit, range, logScale, OptionalDouble.of(value), allowed, per);
  }

  /**
   * Limits what a fit file may ask for.
   *
   * @param values those for which the equations make sense
   * @return the changed copy
   */
  public Parameter allowing(Interval values) {
    return new Parameter(name, meaning, unit, range, logScale, fixed, values, per);
  }

  /**
   * Gives it a value for each level of some columns, by default.
   *
   * @param columns the columns
   * @return the changed copy
   */
  public Parameter per(String... columns) {
    return new Parameter(name, meaning, unit, range, logScale, fixed, allowed, List.of(columns));
  }
}
