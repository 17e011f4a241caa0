package io.visfit.testing;

import io.visfit.data.Column;
import io.visfit.data.Column.Role;
import io.visfit.data.InputException;
import io.visfit.data.TrialTable;
import io.visfit.data.Unit;
import io.visfit.model.Likelihood;
import io.visfit.model.MeanPredictor;
import io.visfit.model.Model;
import io.visfit.model.Outcome;
import io.visfit.model.Parameter;
import io.visfit.model.PerTrial;
import io.visfit.model.Settings;
import io.visfit.model.Simulator;
import io.visfit.model.Values;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A straight line with Gaussian noise: a model whose estimates and intervals have closed forms. */
public final class Line implements Model, Likelihood, MeanPredictor, Simulator {
  @Override
  public String name() {
    return "test-line";
  }

  @Override
  public String summary() {
    return "A straight line";
  }

  @Override
  public List<Parameter> parameters(Settings settings) {
    return List.of(
        Parameter.free("intercept", "y at 0", -20, 20),
        Parameter.free("slope", "Rise", -10, 10),
        Parameter.free("sd", "Noise", 0.05, 20).onLogScale().fixedAt(1));
  }

  @Override
  public List<Column> columns(Settings settings) {
    return List.of(
        Column.number("x", Role.CONDITION, Unit.NONE),
        Column.number("y", Role.RESPONSE, Unit.NONE));
  }

  @Override
  public void check(TrialTable training) {
    if (training.size() < 2) {
      throw new InputException(training.place(0), "One point gives no line.", "Add trials.");
    }
  }

  @Override
  public PerTrial mean(TrialTable trials) {
    double[] x = trials.numbers("x");
    return values -> {
      double intercept = values.get("intercept");
      double slope = values.get("slope");
      return Arrays.stream(x).map(at -> intercept + slope * at).toArray();
    };
  }

  @Override
  public PerTrial logLikelihood(TrialTable trials) {
    double[] y = trials.numbers("y");
    PerTrial mean = mean(trials);
    return values -> {
      double[] expected = mean.at(values);
      double sd = values.get("sd");
      double constant = Math.log(sd * Math.sqrt(2 * Math.PI));
      return IntStream.range(0, y.length)
          .mapToDouble(i -> -0.5 * Math.pow((y[i] - expected[i]) / sd, 2) - constant)
          .toArray();
    };
  }

  @Override
  public Draw draw(Values values, TrialTable condition) {
    double expected = mean(condition).at(values)[0];
    return random ->
        Outcome.of(
            expected + values.get("sd") * ZigguratSampler.NormalizedGaussian.of(random).sample());
  }

  /**
   * Writes synthetic trials of y = s + 2x at x = -2..2 for subjects s0, s1, ..., and a fit file
   * with these extra lines.
   */
  public static Path study(Path folder, int subjects, int trials, String extra) {
    Random random = new Random(7);
    StringBuilder csv = new StringBuilder("subject,x,y\n");
    for (int subject = 0; subject < subjects; subject++) {
      for (int trial = 0; trial < trials; trial++) {
        int x = trial % 5 - 2;
        csv.append(
            "s" + subject + "," + x + "," + (subject + 2 * x + random.nextGaussian()) + "\n");
      }
    }
    TestFiles.write(folder.resolve("line.csv"), csv.toString());
    return TestFiles.write(
        folder.resolve("line.toml"),
        "model = \"test-line\"\n[data]\npath = \"line.csv\"\n" + extra);
  }
}
