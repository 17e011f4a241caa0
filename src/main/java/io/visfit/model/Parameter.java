package io.visfit.model;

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

  /** A free parameter. Negative values are allowed only if the range has some. */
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

  public Parameter in(String symbol) {
    return new Parameter(name, meaning, symbol, range, logScale, fixed, allowed, per);
  }

  public Parameter within(double low, double high) {
    return new Parameter(
        name, meaning, unit, new Interval(low, high), logScale, fixed, allowed, per);
  }

  public Parameter onLogScale() {
    return new Parameter(name, meaning, unit, range, true, fixed, allowed, per);
  }

  public Parameter fixedAt(double value) {
    return new Parameter(
        name, meaning, unit, range, logScale, OptionalDouble.of(value), allowed, per);
  }

  public Parameter allowing(Interval values) {
    return new Parameter(name, meaning, unit, range, logScale, fixed, values, per);
  }

  public Parameter per(String... columns) {
    return new Parameter(name, meaning, unit, range, logScale, fixed, allowed, List.of(columns));
  }
}
