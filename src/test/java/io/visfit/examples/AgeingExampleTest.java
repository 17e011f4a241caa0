package io.visfit.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.visfit.testing.Cli;
import io.visfit.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AgeingExampleTest {
  @Test
  void shippedDataAreWhatTheGeneratorsWrite(@TempDir Path folder) throws IOException {
    AgeingExample.write(folder.resolve("people"), 1, AgeingExample.EFFECT);
    assertThat(
            TestFiles.tables(folder.resolve("people"))
                .equals(TestFiles.tables(Path.of("data", "synthetic-ageing"))))
        .isTrue();
    CellsExample.write(folder.resolve("cells"));
    assertThat(TestFiles.tables(folder.resolve("cells")))
        .isEqualTo(TestFiles.tables(Path.of("data", "synthetic-cells")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ageing", "ageing-csf", "tuning-example"})
  void theExamplesFitsCanRun(String name) {
    assertThat(Cli.ok("check", "fits/" + name + ".toml").out()).doesNotContain("Cannot fit");
  }
}
