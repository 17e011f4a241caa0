package io.visfit.cli;

import io.visfit.compute.Workers;
import io.visfit.study.Study;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "score", description = "Scores given parameter values, with no search.")
final class ScoreCommand implements Runnable {
  @Parameters(paramLabel = "FIT", description = "The fit file.")
  Path fit;

  @Option(
      names = "--params",
      paramLabel = "RUN",
      description = "A run folder that supplies the free parameters.")
  @Nullable Path parameters;

  @Mixin Common common;
  @Mixin Output output;

  @Override
  public void run() {
    try (Workers workers = common.workers()) {
      Study study = common.study(fit, workers, parameters, List.of());
      study.requireValues();
      FitCommand.run("score", study.file().name() + "-score", study, common, output, workers);
    }
  }
}
