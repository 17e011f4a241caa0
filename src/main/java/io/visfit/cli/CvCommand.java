package io.visfit.cli;

import io.visfit.compute.Workers;
import io.visfit.store.Provenance;
import io.visfit.study.CrossValidation;
import io.visfit.study.Folds;
import io.visfit.study.Study;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "cv",
    description = "Cross-validates: fits without each fold in turn, and scores it.")
final class CvCommand implements Runnable {
  @Parameters(paramLabel = "FIT", description = "The fit file.")
  Path fit;

  @Mixin FoldOptions options;
  @Mixin Common common;
  @Mixin Output output;

  @Override
  public void run() {
    Folds folds = options.folds();
    try (Workers workers = common.workers()) {
      Study study = common.study(fit, workers, null, folds.columns());
      CrossValidation validation = new CrossValidation(study, folds);
      output.run(
          study.file().name() + "-cv",
          Provenance.of("cv", List.of(study), folds.options(), workers.threads()),
          common,
          workers,
          validation::run);
    }
  }
}
