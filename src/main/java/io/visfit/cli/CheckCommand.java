package io.visfit.cli;

import io.visfit.data.InputException;
import io.visfit.run.Driver;
import io.visfit.store.Json;
import io.visfit.study.FitFile;
import io.visfit.study.Understanding;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Reads everything and says what it understood.")
final class CheckCommand implements Runnable {
  @Parameters(paramLabel = "FIT", description = "The fit file.")
  Path fit;

  @Option(names = "--json", description = "Prints JSON.")
  boolean json;

  @Option(
      names = "--contract",
      description = "Also tests that the model keeps the contract of models.")
  boolean contract;

  @Mixin Common common;

  @Override
  public void run() {
    PrintWriter out = common.terminal().out();
    FitFile file = common.read(fit);
    try (Driver driver = common.driver(null, false, Optional.empty())) {
      Understanding found = driver.check(file);
      if (json) {
        out.print(Json.pretty(found));
      } else {
        found.sheet().rows().forEach(row -> out.printf("%-11s %s%n", row.get(0) + ":", row.get(1)));
      }
      List<String> breaches = contract ? driver.breaches(file) : List.of();
      if (!breaches.isEmpty()) {
        throw new InputException(
            "The model " + found.model(),
            String.join(" ", breaches),
            "Mend the model, and build its jar again.");
      }
      if (contract && !json) {
        out.println("Contract:   kept");
      }
    }
  }
}
