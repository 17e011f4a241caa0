package io.visfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.visfit.testing.Cli;
import io.visfit.testing.Line;
import io.visfit.testing.TestFiles;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What every model gets from the study, checked on a line, whose answers are known. */
class JobsTest {
  @TempDir Path folder;

  private SimpleRegression leastSquares(String... where) {
    SimpleRegression line = new SimpleRegression();
    TestFiles.rows(folder.resolve("line.csv"), where)
        .forEach(
            row ->
                line.addData(Double.parseDouble(row.get("x")), Double.parseDouble(row.get("y"))));
    return line;
  }

  private Path fit(Path fit) {
    Cli.ok("fit", fit, "--out", folder.resolve("run"), "--force");
    return folder.resolve("run/parameters.csv");
  }

  @Test
  void eachFitsEverySubjectAloneAndABadOneStopsNoOther() {
    Path fit = Line.study(folder, 3, 20, "[fit]\neach = [\"subject\"]");
    TestFiles.write(
        folder.resolve("line.csv"), TestFiles.read(folder.resolve("line.csv")) + "lone,1,1\n");
    Path parameters = fit(fit);
    for (String subject : List.of("s0", "s1", "s2")) {
      assertThat(TestFiles.value(parameters, "subject", subject, "parameter", "slope"))
          .isCloseTo(leastSquares("subject", subject).getSlope(), within(1e-5));
    }
    assertThat(TestFiles.rows(parameters, "subject", "lone", "value", "", "flag", "failed"))
        .hasSize(2);
    assertThat(TestFiles.read(folder.resolve("run/report.html")))
        .contains("One point gives no line.");
  }

  @Test
  void perGivesEachLevelItsOwnValueAndSharesTheRest() {
    Path parameters =
        fit(Line.study(folder, 3, 20, "[parameters]\nintercept = { per = \"subject\" }"));
    assertThat(TestFiles.value(parameters, "parameter", "slope"))
        .isCloseTo(leastSquares().getSlope(), within(1e-5));
    assertThat(TestFiles.value(parameters, "parameter", "intercept", "level", "s2"))
        .isCloseTo(leastSquares("subject", "s2").getIntercept(), within(1e-5));
  }

  @Test
  void perAbsTiesOppositeLevels() {
    Path parameters =
        fit(Line.study(folder, 1, 20, "[parameters]\nintercept = { per = \"abs(x)\" }"));
    assertThat(TestFiles.rows(parameters, "parameter", "intercept"))
        .extracting(row -> row.get("level"))
        .containsExactly("0", "1", "2");
  }

  @Test
  void aNormalPriorGivesTheRidgeEstimate() {
    Path parameters =
        fit(Line.study(folder, 1, 20, "[parameters]\nslope = { prior = { normal = [0, 0.2] } }"));
    assertThat(TestFiles.value(parameters, "parameter", "slope"))
        .isCloseTo(leastSquares().getSlope() * 40 / (40 + 25), within(1e-5));
  }

  @Test
  void aValueHeldByItsRangeIsFlagged() {
    Path parameters = fit(Line.study(folder, 1, 20, "[parameters]\nslope = { range = [0, 1] }"));
    assertThat(TestFiles.value(parameters, "parameter", "slope", "flag", "open-interval at-bound"))
        .isEqualTo(1);
  }

  @Test
  void aHeldOutLevelWithNoFittedValueIsRefused() {
    Path fit =
        Line.study(
            folder,
            4,
            10,
            "[parameters]\nintercept = { per = \"subject\" }\n[split]\nby = \"subject\"\ntest = [\"s1\"]");
    assertThat(Cli.refusal("check", fit)).contains("subject s1 occurs only in held-out trials");
  }

  @Test
  void aUsersTextStaysText() {
    Path fit = Line.study(folder, 2, 10, "[fit]\neach = [\"subject\"]");
    TestFiles.write(
        folder.resolve("line.csv"),
        TestFiles.read(folder.resolve("line.csv"))
            .replace("s0", "=SUM(A1)")
            .replace("s1", "../<b>x</b>"));
    assertThat(TestFiles.read(fit(fit))).contains("'=SUM(A1)");
    assertThat(TestFiles.read(folder.resolve("run/report.html")))
        .contains("&lt;b&gt;x")
        .doesNotContain("<b>");
  }
}
