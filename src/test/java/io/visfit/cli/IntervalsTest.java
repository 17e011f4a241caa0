package io.visfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.visfit.testing.Cli;
import io.visfit.testing.Line;
import io.visfit.testing.TestFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Intervals, identifiability, recovery and pooling on a line, where theory gives the answers. */
class IntervalsTest {
  private static final double Z = 1.959964;

  @TempDir Path folder;

  private Path run(String command, Path fit, Object... options) {
    Cli.ok(
        Stream.concat(
                Stream.of(command, fit, "--quiet", "--force", "--out", folder.resolve("run")),
                Stream.of(options))
            .toArray());
    return folder.resolve("run");
  }

  private static double cell(Path file, String column, String... where) {
    return Double.parseDouble(TestFiles.rows(file, where).get(0).get(column));
  }

  private static double width(Path run, String parameter) {
    return cell(run.resolve("parameters.csv"), "upper", "parameter", parameter)
        - cell(run.resolve("parameters.csv"), "lower", "parameter", parameter);
  }

  private Path withData(String rows) {
    Path fit = Line.study(folder, 1, 5, "");
    TestFiles.write(folder.resolve("line.csv"), "x,y\n" + rows);
    return fit;
  }

  @Test
  void profileIntervalsAreTheNormalOnesAndNothingIsFlagged() {
    Path run = run("fit", Line.study(folder, 1, 20, ""));
    assertThat(width(run, "slope")).isCloseTo(2 * Z / Math.sqrt(40), withinPercentage(0.5));
    assertThat(width(run, "intercept")).isCloseTo(2 * Z / Math.sqrt(20), withinPercentage(0.5));
    assertThat(TestFiles.rows(run.resolve("parameters.csv"), "flag", "")).hasSize(2);
    assertThat(run.resolve("figures/profiles.svg")).exists();
    assertThat(run.resolve("figures/pairs.svg")).exists();
  }

  @Test
  void aProfileRefitsTheOthersAndCorrelationAloneIsNoFlag() {
    Path run = run("fit", withData("4,8\n6,12\n".repeat(20)));
    // The variance of the intercept is the mean of x² over the sum of squares of x about its mean.
    assertThat(width(run, "intercept"))
        .isCloseTo(2 * Z * Math.sqrt(26 / 40.0), withinPercentage(0.5));
    assertThat(TestFiles.rows(run.resolve("parameters.csv"), "flag", "")).hasSize(2);
    assertThat(TestFiles.read(run.resolve("report.html")))
        .contains("intercept and slope are strongly correlated")
        .doesNotContain("trade off");
  }

  @Test
  void oneValueOfXLeavesARidgeThatIsNamed() {
    Path run = run("fit", withData("2,3\n2,4\n".repeat(10)));
    assertThat(TestFiles.read(run.resolve("report.html")))
        .contains("intercept and slope trade off");
    assertThat(
            TestFiles.rows(run.resolve("parameters.csv"), "parameter", "slope").get(0).get("flag"))
        .contains("unidentified", "open-interval");
  }

  @Test
  void aParameterWithNoEffectIsUnidentifiedButInNoPair() {
    Path run = run("fit", withData("0,3\n0,4\n".repeat(10)));
    assertThat(width(run, "slope")).isEqualTo(20);
    assertThat(TestFiles.rows(run.resolve("parameters.csv"), "flag", ""))
        .extracting(row -> row.get("parameter"))
        .containsExactly("intercept");
    assertThat(TestFiles.read(run.resolve("report.html")))
        .contains("range of slope")
        .doesNotContain("trade off");
  }

  @Test
  void aBootstrapOverTrialsNearsTheNormalIntervalAndOneOverSubjectsSeesTheirSpread() {
    Path trials =
        run("fit", Line.study(folder, 1, 400, "[fit]\nintervals = \"bootstrap\"\nsamples = 300"));
    assertThat(width(trials, "slope")).isCloseTo(2 * Z / Math.sqrt(800), withinPercentage(20));
    assertThat(TestFiles.rows(trials.resolve("bootstrap.csv"), "parameter", "slope")).hasSize(300);

    Path subjects =
        run(
            "fit",
            Line.study(folder, 12, 10, "[fit]\nintervals = \"bootstrap\"\nresample = \"subject\""));
    // The subjects' intercepts are 0 to 11, whose variance is 143 / 12.
    assertThat(width(subjects, "intercept"))
        .isCloseTo(2 * Z * Math.sqrt(143 / 12.0 / 12), withinPercentage(20));
  }

  @Test
  void restartsSayWhetherSeparateSearchesAgree() {
    Path run = run("fit", Line.study(folder, 1, 20, "[search]\nrestarts = 3"));
    assertThat(TestFiles.rows(run.resolve("restarts.csv"), "parameter", "slope")).hasSize(3);
    assertThat(TestFiles.read(run.resolve("report.html"))).contains("agree on every parameter");
    assertThat(
            TestFiles.read(
                run("fit", withData("2,3\n2,4\n".repeat(5)), "--set", "search.restarts=5")
                    .resolve("report.html")))
        .contains("differ by more than a tenth");
  }

  @Test
  void recoveryFindsNoBiasTheKnownErrorAndNominalCoverage() {
    Path recovery =
        run(
                "recover",
                Line.study(folder, 1, 20, "[recover]\nintercept = 3\nslope = [-1, 1]"),
                "--datasets",
                200)
            .resolve("recovery.csv");
    double error = 1 / Math.sqrt(40);
    assertThat(cell(recovery, "bias", "parameter", "slope"))
        .isCloseTo(0, within(3 * error / Math.sqrt(200)));
    assertThat(cell(recovery, "rmse", "parameter", "slope")).isCloseTo(error, withinPercentage(15));
    assertThat(cell(recovery, "correlation", "parameter", "slope"))
        .isCloseTo(Math.sqrt(1 / (1 + 3 * error * error)), within(0.015));
    assertThat(cell(recovery, "coverage", "parameter", "slope")).isBetween(0.905, 0.995);
    assertThat(TestFiles.rows(recovery, "parameter", "intercept").get(0).get("correlation"))
        .isEmpty();
  }

  @Test
  void recoveryCanTakeItsTruthsFromAFit() {
    Path fit = Line.study(folder, 2, 20, "[fit]\neach = [\"subject\"]");
    Cli.ok("fit", fit, "--out", folder.resolve("first"));
    Path recovered =
        run("recover", fit, "--datasets", 2, "--params", folder.resolve("first"))
            .resolve("recovered.csv");
    assertThat(cell(recovered, "truth", "subject", "s1", "dataset", "2", "parameter", "slope"))
        .isCloseTo(
            TestFiles.value(
                folder.resolve("first/parameters.csv"), "subject", "s1", "parameter", "slope"),
            within(1e-9));
  }

  @Test
  void poolingShrinksEachSubjectByTheNormalTheoryFactor() {
    Path fit =
        Line.study(folder, 10, 5, "[parameters]\nsd = 3\nslope = 2\n[fit]\neach = [\"subject\"]");
    ToDoubleFunction<Map<String, String>> value = row -> Double.parseDouble(row.get("value"));
    double[] separate =
        TestFiles.rows(run("fit", fit).resolve("parameters.csv"), "parameter", "intercept").stream()
            .mapToDouble(value)
            .toArray();
    Path run = run("fit", fit, "--set", "fit.pooling=partial");
    double mean = StatUtils.mean(separate);
    double variance = Math.pow(cell(run.resolve("pooling.csv"), "sd", "parameter", "intercept"), 2);
    double noise = 9 / 5.0;
    assertThat(cell(run.resolve("pooling.csv"), "centre", "parameter", "intercept"))
        .isCloseTo(mean, within(1e-3));
    // With equal errors, the group's SD has the posterior v^(-9/2)·exp(-9s²/2v), where v = SD² +
    // noise.
    double[] totals =
        IntStream.range(0, 2000).mapToDouble(i -> Math.pow((i + 0.5) / 100, 2) + noise).toArray();
    DoubleUnaryOperator density =
        v -> Math.pow(v, -4.5) * Math.exp(-4.5 * StatUtils.variance(separate) / v);
    assertThat(variance)
        .isCloseTo(
            Arrays.stream(totals).map(v -> density.applyAsDouble(v) * (v - noise + v / 10)).sum()
                / Arrays.stream(totals).map(density).sum(),
            withinPercentage(1));
    assertThat(
            TestFiles.rows(run.resolve("parameters.csv"), "parameter", "intercept").stream()
                .mapToDouble(value)
                .toArray())
        .containsExactly(
            Arrays.stream(separate)
                .map(own -> mean + (own - mean) * variance / (variance + noise))
                .toArray(),
            within(2e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      fit={pooling="partial"}                                       | at least 3 subjects
      fit={samples=50}                                              | belongs to the bootstrap
      fit={loss="sse",intervals="profile"}                          | need an exact likelihood
      fit={each="subject",intervals="bootstrap",resample="subject"} | nothing to resample
      """)
  void whatCannotBeDoneIsRefused(String assignment, String message) {
    assertThat(Cli.refusal("check", Line.study(folder, 3, 5, ""), "--set", assignment))
        .contains(message);
  }
}
