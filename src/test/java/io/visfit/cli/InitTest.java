package io.visfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.visfit.model.Models;
import io.visfit.study.FitFile;
import io.visfit.testing.Cli;
import io.visfit.testing.TestFiles;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InitTest {
  private static final Path EXAMPLE = Path.of("data/synthetic-fixations").toAbsolutePath();

  @TempDir Path folder;

  @Test
  void theDraftForALabsOwnFilesPassesCheck() {
    for (String person : new String[] {"005", "007"}) {
      TestFiles.write(
          folder.resolve("raw/exp_" + person + "_fix.csv"),
          "Export\nImage;Fix \"A\" duration\nsynthetic1.jpg;0,25\nsynthetic2.jpg;0,35\n");
    }
    Path fit = folder.resolve("fits/mine.toml");
    Cli init =
        Cli.ok(
            "init",
            "slca",
            folder.resolve("raw/*.csv"),
            "--out",
            fit,
            "--set",
            "settings.maps=" + EXAMPLE.resolve("maps"));
    assertThat(init.out())
        .contains(
            "stimulus: guessed to be \"Image\"",
            "taken to be in s",
            "as \"005\" from exp_005_fix.csv",
            "keeps 4 of 4 rows");
    assertThat(TestFiles.read(fit)).contains("path = \"../raw/*.csv\"");
    assertThat(Cli.ok("check", fit).out()).contains("duration 300 ms", "Subjects:   2");
    assertThat(Cli.refusal("init", "slca", folder.resolve("raw/*.csv"), "--out", fit))
        .contains("--force");
  }

  @Test
  void printedTextIsAFitFileWhoseCommentedParametersAreValid() {
    String text = Cli.ok("init", "slca", EXAMPLE.resolve("fixations.csv")).out();
    String before = Cli.ok("check", TestFiles.write(folder.resolve("a.toml"), text)).out();
    String opened = text.replaceAll("(?m)^# ((?!screen|keep|each|by|test_)\\w+ = )", "$1");
    assertThat(opened).contains("\ngrid = [120, 68]", "\nleak = {");
    assertThat(
            Cli.ok("check", TestFiles.write(folder.resolve("b.toml"), opened))
                .out()
                .lines()
                .filter(line -> !line.startsWith("Loss")))
        .containsExactlyElementsOf(
            before.lines().filter(line -> !line.startsWith("Loss")).toList());
  }

  @Test
  void everyModelGetsADraftThatSaysWhatIsMissing() {
    Path data = TestFiles.write(folder.resolve("a.csv"), "p,q\n1,2\n");
    for (String model : Models.standard().byName().keySet()) {
      Cli init = Cli.ok("init", model, data);
      assertThat(FitFile.of(init.out(), data).root().section("model").text()).isEqualTo(model);
      assertThat(init.err()).contains("NOT FOUND", "Still to do");
    }
  }
}
