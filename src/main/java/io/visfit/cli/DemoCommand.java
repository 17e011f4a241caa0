package io.visfit.cli;

import io.visfit.data.Entry;
import io.visfit.run.Driver;
import io.visfit.study.FitFile;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "demo",
    description =
        "Runs and draws a model's own experiments. Change them with --set settings.KEY or parameters.KEY.")
final class DemoCommand implements Runnable {
  @Parameters(paramLabel = "MODEL", description = "The model.")
  String model;

  @Mixin Common common;
  @Mixin Output output;

  @Override
  public void run() {
    try (Driver driver =
        common.driver(output.folder(model + "-demo"), output.force, Optional.empty())) {
      common
          .terminal()
          .print(
              driver.demo(
                  common.changed(
                      FitFile.of(model, Entry.of("", Map.of("model", model), "demo " + model)))));
    }
  }
}
