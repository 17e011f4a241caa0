package io.visfit.cli;

import io.visfit.compute.Workers;
import io.visfit.data.Entry;
import io.visfit.data.InputException;
import io.visfit.data.Text;
import io.visfit.model.view.Sheet;
import io.visfit.report.Csv;
import io.visfit.report.Tables;
import io.visfit.store.AtomicFile;
import io.visfit.study.SimulatedTrials;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "simulate",
    description = "Simulates trials of each condition, as a CSV file that can be fitted.")
final class SimulateCommand implements Runnable {
  @Parameters(paramLabel = "FIT", description = "The fit file.")
  Path fit;

  @Option(
      names = "--trials",
      paramLabel = "N",
      required = true,
      description = "Trials for each distinct condition.")
  int trials;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "The CSV file to write.")
  Path file;

  @Option(
      names = "--params",
      paramLabel = "RUN",
      description = "A run folder that supplies the free parameters.")
  @Nullable Path parameters;

  @Option(names = "--force", description = "Replaces FILE if it exists.")
  boolean force;

  @Mixin Common common;

  @Override
  public void run() {
    int count = Entry.of("", trials, "--trials").whole(1, Integer.MAX_VALUE);
    if (Files.isDirectory(file) || (Files.exists(file) && !force)) {
      throw new InputException(
          Text.path(file),
          "This exists already.",
          "Name a new file with --out, or replace a file with --force.");
    }
    try (Workers workers = common.workers()) {
      Sheet sheet =
          SimulatedTrials.of(common.study(fit, workers, parameters, List.of()), count, workers);
      AtomicFile.write(file, Csv.of(Tables.of(sheet)));
      common
          .out()
          .println("Wrote " + Text.count(sheet.rows().size(), "simulated trial") + " to " + file);
    }
  }
}
