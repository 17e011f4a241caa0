package io.visfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.visfit.testing.Cli;
import io.visfit.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ids that look like markup, paths or formulas stay text in everything that a run writes. */
class UsersTextTest {
  private static final List<String> IDS =
      List.of("<b id=mine>&", "../../up", "=1+1", "a;@SUM(A1)", "-5");

  @TempDir Path folder;

  @Test
  void idsStayText() throws IOException {
    TestFiles.write(
        folder.resolve("a.csv"),
        IDS.stream()
            .map(id -> id + ",0,1\n" + id + ",1,2\n" + id + ",2,NA\n")
            .collect(Collectors.joining("", "subject,x,y\n", "")));
    Path fit =
        TestFiles.write(
            folder.resolve("a.toml"),
            "model = 'test-line'\ndata.path = 'a.csv'\nfit.each = ['subject']\nparameters = { slope = 1, intercept = 0 }\n");
    Path run = folder.resolve("runs/a");
    Cli.ok("score", fit, "--out", run, "--quiet");

    assertThat(
            TestFiles.rows(run.resolve("scores.csv")).stream()
                .map(row -> row.get("subject"))
                .distinct())
        .containsExactlyInAnyOrder("<b id=mine>&", "../../up", "'=1+1", "a;'@SUM(A1)", "-5");
    assertThat(TestFiles.read(run.resolve("report.html")))
        .contains("&lt;b id", "y is missing", "line 4")
        .doesNotContain("<b id");
    try (Stream<Path> files = Files.walk(folder.resolve("runs"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(run.relativize(file).toString()).matches("(state/|figures/)?[\\w-]+(\\.\\w+)?");
        assertThat(file.toString().endsWith(".svg") && TestFiles.read(file).contains("<b id"))
            .isFalse();
      }
    }

    Path simulated = folder.resolve("simulated.csv");
    Cli.ok("simulate", fit, "--trials", 1, "--out", simulated);
    assertThat(
            Cli.ok(
                    "check",
                    fit,
                    "--set",
                    "data.path=" + simulated,
                    "--set",
                    "data.keep.subject=['=1+1', 'a;@SUM(A1)']")
                .out())
        .contains("Subjects:   2");
  }
}
