package io.visfit.models.tuning;

import io.visfit.model.Values;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The paper's equation 30, written in the quantities of its equation 31: r0 and the amplitude take
 * the place of b and a1, and the ratio that of a2. The curves are the same.
 */
record Curve(
    double r0,
    double amplitude,
    double preferred,
    double concentration,
    double oppositeRatio,
    double flatness) {

  static Curve of(Values values) {
    return new Curve(
        values.get(Tuning.R0),
        values.get(Tuning.AMPLITUDE),
        values.get(Tuning.PREFERRED),
        values.get(Tuning.CONCENTRATION),
        values.get(Tuning.OPPOSITE_RATIO),
        values.get(Tuning.FLATNESS));
  }

  /** The rates at these directions, in degrees. */
  double[] at(double... directions) {
    double floor = Math.exp(-2 * concentration);
    double[] rates = new double[directions.length];
    for (int i = 0; i < rates.length; i++) {
      double away = directions[i] - preferred;
      away -= 360 * Math.rint(away / 360);
      double cosine = Math.cos(warped(Math.toRadians(2 * away)));
      double lobe = (Math.exp(concentration * (cosine - 1)) - floor) / (1 - floor);
      rates[i] = r0 + amplitude * (Math.abs(away) <= 90 ? 1 : oppositeRatio) * lobe;
    }
    return rates;
  }

  /** Twice the angle from a lobe's peak, as the flat-topped form bends it. */
  private double warped(double doubled) {
    return flatness == 0 ? doubled : doubled + 2 * flatness * Math.sin(doubled);
  }

  /** The half-width at half-amplitude in degrees (equation 31); NaN for a flat line. */
  double hwha() {
    if (amplitude == 0) {
      return Double.NaN;
    }
    double half = Math.acos(1 + Math.log((1 + Math.exp(-2 * concentration)) / 2) / concentration);
    return Math.toDegrees(new BrentSolver(1e-12).solve(1000, x -> warped(x) - half, 0, Math.PI))
        / 2;
  }
}
