package io.visfit.models.retina;

import io.visfit.data.Column;
import io.visfit.data.Column.Role;
import io.visfit.data.InputException;
import io.visfit.data.Text;
import io.visfit.data.TrialTable;
import io.visfit.data.Unit;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;

/** Where the eye looks in each ms, in µm on the retina from the image's centre, with y down. */
record EyePath(double[] x, double[] y) {
  static final List<Column> COLUMNS =
      List.of(
          Column.number("time", Role.CONDITION, Unit.MILLISECONDS),
          Column.number("x", Role.CONDITION, Unit.NONE),
          Column.number("y", Role.CONDITION, Unit.NONE));

  private static final int SHORTEST = 500;
  private static final double FASTEST_SAMPLING_MILLISECONDS = 0.1;

  static EyePath still(int duration) {
    return new EyePath(new double[duration], new double[duration]);
  }

  /** A recorded trace, which starts at the image's centre, with straight lines between samples. */
  static EyePath recorded(TrialTable samples, double scale, int longest) {
    double[] times = samples.numbers("time");
    for (int row = 1; row < times.length; row++) {
      if (times[row] <= times[row - 1]) {
        throw new InputException(
            samples.place(row),
            "The time is not later than the one before.",
            "Sort the samples, and keep one trial and one eye.");
      }
    }
    double span = times[times.length - 1] - times[0];
    if (span < SHORTEST || span < FASTEST_SAMPLING_MILLISECONDS * times.length) {
      throw new InputException(
          samples.file(0),
          "The trace has "
              + Text.count(times.length, "sample")
              + " in only "
              + Text.rounded(span, 3)
              + " ms.",
          "Give at least 500 ms. For seconds, write gaze = { path = \"...\", units = { time = \"s\" } }.");
    }
    int duration = (int) Math.min(longest, span);
    return new EyePath(
        resampled(times, samples.numbers("x"), scale, duration),
        resampled(times, samples.numbers("y"), scale, duration));
  }

  private static double[] resampled(double[] times, double[] places, double scale, int duration) {
    PolynomialSplineFunction line = new LinearInterpolator().interpolate(times, places);
    double[] path = new double[duration];
    Arrays.setAll(path, time -> scale * (line.value(times[0] + time) - places[0]));
    return path;
  }

  int duration() {
    return x.length;
  }
}
