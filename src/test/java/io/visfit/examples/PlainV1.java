package io.visfit.examples;

import org.apache.commons.math3.special.Erf;

/** The V1 equations written out plainly, sharing no code with the models that they check. */
public final class PlainV1 {
  private static final double PEAK = 4 / StrictMath.sqrt(5);

  private PlainV1() {}

  private static double rate(double excitation, double inhibition) {
    return Math.max(
        0, (14.0 / 3 * excitation - 2.0 / 3 * inhibition) / (1 + excitation + inhibition) - 1);
  }

  private static double conductance(double difference, double width) {
    double wrapped = StrictMath.IEEEremainder(difference, 180);
    return PEAK * StrictMath.exp(-wrapped * wrapped / (2.5 * width * width));
  }

  /** The perceived orientation; both angles are from vertical. NaN if every unit is silent. */
  public static double decoded(double inhibition, double width, double centre, double surround) {
    double x = 0;
    double y = 0;
    for (int preferred = -90; preferred < 90; preferred += 2) {
      double rate =
          rate(
              conductance(centre - preferred, width),
              Double.isNaN(surround)
                  ? 0
                  : 6 * inhibition * conductance(surround - preferred, width));
      x += rate * StrictMath.cos(StrictMath.toRadians(2 * preferred));
      y += rate * StrictMath.sin(StrictMath.toRadians(2 * preferred));
    }
    return x == 0 && y == 0 ? Double.NaN : StrictMath.toDegrees(StrictMath.atan2(y, x)) / 2;
  }

  /** The probability that a grating is detected and not merely guessed at. */
  public static double detected(
      double least, double a, double b, double inhibition, double frequency, double contrast) {
    double sum = 0;
    for (double octave = -1; octave <= 6; octave += 0.25) {
      double preferred = StrictMath.pow(2, octave);
      double half =
          least * StrictMath.pow(a * b / preferred, a) * StrictMath.exp(preferred / b - a);
      double distance = StrictMath.log(frequency) / StrictMath.log(2) - octave;
      double excitation =
          PEAK
              * (1 + half * half)
              * (contrast * contrast / (half * half + contrast * contrast))
              * StrictMath.exp(-distance * distance / 2.5);
      sum += half > 1000 ? 0 : rate(excitation, 6 * inhibition * excitation);
    }
    return Erf.erf(StrictMath.sqrt(sum / 2));
  }
}
