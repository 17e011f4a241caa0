package io.visfit.cli;

import io.visfit.run.Request;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "cv",
    description = "Cross-validates: fits without each fold in turn, and scores it.")
final class CvCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FIT", description = "The fit file.")
  Path fit;

  @Mixin FoldOptions options;
  @Mixin Common common;
  @Mixin Jobs jobs;

  @Override
  public Integer call() {
    return jobs.run(Request.Command.CV, List.of(fit), options.folds(""), common);
  }
}
