package io.visfit.cli;

import io.visfit.compute.Vectors;
import io.visfit.compute.Workers;
import io.visfit.data.Entry;
import io.visfit.store.Provenance;
import io.visfit.study.Demo;
import io.visfit.study.FitFile;
import java.util.Map;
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
    Demo demo =
        Demo.of(
            common.changed(
                new FitFile(model, Entry.of("", Map.of("model", model), "demo " + model))));
    try (Workers workers = common.workers()) {
      output.run(
          model + "-demo",
          Provenance.of(
              "demo",
              demo.resolved(),
              Map.of(),
              demo.seed(),
              demo.inputs(),
              Vectors.available() ? "vector where there is one" : "plain",
              workers.threads()),
          common,
          workers,
          runner -> demo.run(workers));
    }
  }
}
