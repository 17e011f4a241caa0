package io.visfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.visfit.testing.Cli;
import io.visfit.testing.Line;
import io.visfit.testing.TestFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CrossValidationTest {
  @TempDir Path folder;

  private Path run(String name, String options, Object... start) {
    Cli.ok(
        Stream.of(
                Stream.of(start),
                Stream.of(options.split(" ")),
                Stream.of("--quiet", "--out", folder.resolve(name)))
            .flatMap(part -> part)
            .toArray());
    return folder.resolve(name);
  }

  private static double cell(Path file, String column, String... where) {
    return Double.parseDouble(TestFiles.rows(file, where).get(0).get(column));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--by subject --folds 2",
        "--by subject --folds loo",
        "--by x --folds 3",
        "--by trial --folds 4",
        "--by trial --folds loo",
        "--by trial --folds 3 --repeats 2",
        "--by trial --folds 3 --set fit.each=subject",
        "--by x --folds 2 --set fit.each=subject",
        "--by trial --folds 2 --set fit.each=subject --set fit.pooling=partial"
      })
  void noHeldOutRowReachesItsFoldsSearch(String options) {
    Path fit = Line.study(folder, 4, 10, "");
    Path before = run("before", options, "cv", fit);
    boolean repeated = options.contains("repeats");
    String[] fold =
        repeated ? new String[] {"fold", "2", "repetition", "2"} : new String[] {"fold", "2"};
    List<Map<String, String>> all = TestFiles.rows(before.resolve("folds.csv"));
    assertThat(
            all.stream()
                .collect(Collectors.groupingBy(row -> row.get("line"), Collectors.counting()))
                .values())
        .hasSize(40)
        .containsOnly(repeated ? 2L : 1L);

    List<String> lines =
        new ArrayList<>(TestFiles.read(folder.resolve("line.csv")).lines().toList());
    for (Map<String, String> row : TestFiles.rows(before.resolve("folds.csv"), fold)) {
      int index = Integer.parseInt(row.get("line")) - 1;
      lines.set(index, lines.get(index).replaceFirst("[^,]*$", "9"));
    }
    TestFiles.write(folder.resolve("line.csv"), String.join("\n", lines));
    Path after = run("after", options, "cv", fit);
    assertThat(TestFiles.rows(after.resolve("parameters.csv"), fold))
        .isNotEmpty()
        .isEqualTo(TestFiles.rows(before.resolve("parameters.csv"), fold));
    assertThat(TestFiles.rows(after.resolve("history.csv"), fold))
        .isEqualTo(TestFiles.rows(before.resolve("history.csv"), fold));
    assertThat(TestFiles.rows(after.resolve("scores.csv"), fold))
        .isNotEqualTo(TestFiles.rows(before.resolve("scores.csv"), fold));
    assertThat(TestFiles.rows(after.resolve("parameters.csv"), "fold", "1"))
        .isNotEqualTo(TestFiles.rows(before.resolve("parameters.csv"), "fold", "1"));
  }

  @Test
  void groupsAreHeldOutWholeAndTrialsEvenlyFromEachCondition() {
    Path fit = Line.study(folder, 4, 10, "");
    assertThat(
            TestFiles.rows(run("groups", "--by subject --folds 2", "cv", fit).resolve("folds.csv"))
                .stream()
                .map(row -> row.get("held_out") + row.get("fold"))
                .distinct())
        .hasSize(4);
    assertThat(TestFiles.rows(run("trials", "--folds 4", "cv", fit).resolve("predictions.csv")))
        .hasSize(20)
        .allMatch(row -> row.get("n").equals("2"));
  }

  @Test
  void leavingOneOutGivesThePressStatistic() {
    Path run = run("run", "--folds loo", "cv", Line.study(folder, 1, 10, ""));
    SimpleRegression line = new SimpleRegression();
    List<double[]> points =
        TestFiles.rows(folder.resolve("line.csv")).stream()
            .map(
                row ->
                    new double[] {
                      Double.parseDouble(row.get("x")), Double.parseDouble(row.get("y"))
                    })
            .toList();
    points.forEach(point -> line.addData(point[0], point[1]));
    double[] squares =
        points.stream()
            .mapToDouble(
                p -> Math.pow((p[1] - line.predict(p[0])) / (1 - 0.1 - p[0] * p[0] / 20), 2))
            .toArray();
    assertThat(cell(run.resolve("cv.csv"), "test", "metric", "sse"))
        .isCloseTo(StatUtils.mean(squares), within(1e-4));
    assertThat(cell(run.resolve("cv.csv"), "test_se", "metric", "sse"))
        .isCloseTo(Math.sqrt(StatUtils.variance(squares) * (1 / 10.0 + 1 / 9.0)), within(1e-4));
    assertThat(cell(run.resolve("cv.csv"), "gap", "metric", "sse")).isPositive();
  }

  @Test
  void finishedJobsAreNotRunAgain() {
    Path fit = Line.study(folder, 2, 10, "");
    assertThat(Cli.ok("cv", fit, "--out", folder.resolve("run")).err())
        .contains("10 jobs to run, in very roughly");
    Map<String, String> tables = TestFiles.tables(folder.resolve("run"));
    assertThat(Cli.ok("cv", fit, "--out", folder.resolve("run")).err())
        .isEqualToIgnoringNewLines("10 of 10 jobs finished before.");
    assertThat(TestFiles.tables(folder.resolve("run"))).isEqualTo(tables);
  }

  @Test
  void impossibleFoldsAreRefused() {
    Path fit = Line.study(folder, 3, 10, "");
    Path out = folder.resolve("never");
    assertThat(Cli.refusal("cv", fit, "--by", "subject", "--folds", 4, "--out", out))
        .contains("only 3 subjects", "--folds 3");
    assertThat(
            Cli.refusal(
                "cv",
                fit,
                "--by",
                "subject",
                "--folds",
                2,
                "--set",
                "fit.each=subject",
                "--out",
                out))
        .contains("Folds lie within each separate fit");
    assertThat(
            Cli.refusal(
                "cv",
                fit,
                "--by",
                "subject",
                "--folds",
                3,
                "--set",
                "parameters.slope.per=subject",
                "--out",
                out))
        .contains("occurs only in held-out trials");
    assertThat(Cli.refusal("cv", fit, "--folds", 1, "--out", out)).contains("2 or more");
    assertThat(out).doesNotExist();
  }

  private Path variant(Path fit, String name, String extra) {
    return TestFiles.write(folder.resolve(name + ".toml"), TestFiles.read(fit) + extra);
  }

  @Test
  void compareNamesTheTrueModelAndGivesAicAndBic() {
    Path fit = Line.study(folder, 1, 50, "");
    Path comparison =
        run("run", "--folds 5", "compare", variant(fit, "flat", "[parameters]\nslope = 0"), fit)
            .resolve("comparison.csv");
    assertThat(TestFiles.rows(comparison, "metric", "nll"))
        .extracting(row -> row.get("model") + " " + row.get("verdict"))
        .containsExactly("flat worse", "line winner");
    double nll =
        TestFiles.value(
            folder.resolve("run/scores.csv"), "model", "line", "fold", "all", "metric", "nll");
    assertThat(cell(comparison, "aic", "model", "line", "metric", "nll"))
        .isCloseTo(2 * nll + 4, within(1e-9));
    assertThat(cell(comparison, "bic", "model", "line", "metric", "nll"))
        .isCloseTo(2 * nll + 2 * Math.log(50), within(1e-9));
    assertThat(cell(comparison, "lower", "model", "flat", "metric", "nll")).isPositive();
  }

  @Test
  void compareSaysWhenThereIsNoClearWinner() {
    Path fit = Line.study(folder, 1, 50, "");
    assertThat(
            Cli.ok(
                    "compare",
                    fit,
                    variant(fit, "spread", "[parameters]\nsd = { range = [0.5, 2] }"),
                    "--out",
                    folder.resolve("run"))
                .out())
        .contains("no clear winner")
        .doesNotContain("The winner");
  }

  @Test
  void compareRefusesOtherData() {
    Path fit = Line.study(folder, 2, 10, "");
    Path first = variant(fit, "first", "keep = { subject = [\"s0\"] }");
    Path out = folder.resolve("never");
    assertThat(Cli.refusal("compare", fit, first, "--out", out)).contains("keeps 10 rows, not 20");
    assertThat(
            Cli.refusal(
                "compare",
                first,
                variant(fit, "second", "keep = { subject = [\"s1\"] }"),
                "--out",
                out))
        .contains("line 12", "line 2");
    assertThat(
            Cli.refusal(
                "compare",
                fit,
                variant(fit, "swapped", "columns = { x = \"y\", y = \"x\" }"),
                "--out",
                out))
        .contains("responses");
  }
}
