package io.visfit.cli;

import io.visfit.compute.Workers;
import io.visfit.data.Entry;
import io.visfit.store.Provenance;
import io.visfit.store.RunFolder;
import io.visfit.study.Recovery;
import io.visfit.study.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "recover",
    description =
        "Simulates the data's own design from known parameters, refits, and reports how well they come back.")
final class RecoverCommand implements Runnable {
  @Parameters(paramLabel = "FIT", description = "The fit file.")
  Path fit;

  @Option(
      names = "--datasets",
      paramLabel = "N",
      required = true,
      description = "How often to simulate the whole design.")
  int datasets;

  @Option(
      names = "--params",
      paramLabel = "RUN",
      description = "A run folder whose estimates serve as the true values.")
  @Nullable Path parameters;

  @Mixin Common common;
  @Mixin Output output;

  @Override
  public void run() {
    int count = Entry.of("", datasets, "--datasets").whole(1, 100_000);
    try (Workers workers = common.workers()) {
      Study study = common.study(fit, workers, null, List.of());
      Recovery recovery =
          new Recovery(
              study,
              count,
              Optional.ofNullable(parameters).map(run -> Entry.of("", run, "--params " + run)),
              run -> RunFolder.results(run.path()));
      output.run(
          study.file().name() + "-recover",
          Provenance.of("recover", List.of(study), recovery.options(), workers.threads()),
          common,
          workers,
          recovery::run);
    }
  }
}
