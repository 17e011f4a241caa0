package io.visfit.cli;

import io.visfit.run.Request;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "fit",
    description =
        "Searches, scores and writes a run folder. Run again, it resumes an unfinished run.")
final class FitCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FIT", description = "The fit file.")
  Path fit;

  @Mixin Common common;
  @Mixin Jobs jobs;

  @Override
  public Integer call() {
    return jobs.run(Request.Command.FIT, List.of(fit), Request.Options.NONE, common);
  }
}
