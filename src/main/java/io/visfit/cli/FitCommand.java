package io.visfit.cli;

import io.visfit.compute.Workers;
import io.visfit.store.Provenance;
import io.visfit.study.Estimation;
import io.visfit.study.Job;
import io.visfit.study.Results;
import io.visfit.study.Runner;
import io.visfit.study.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "fit",
    description =
        "Searches, scores and writes a run folder. Run again, it resumes an unfinished run.")
final class FitCommand implements Runnable {
  @Parameters(paramLabel = "FIT", description = "The fit file.")
  Path fit;

  @Mixin Common common;
  @Mixin Output output;

  @Override
  public void run() {
    try (Workers workers = common.workers()) {
      Study study = common.study(fit, workers, null, List.of());
      run("fit", study.file().name(), study, common, output, workers);
    }
  }

  static void run(
      String command, String folder, Study study, Common common, Output output, Workers workers) {
    List<Job> jobs = study.jobs();
    Runner.check(jobs);
    output.run(
        folder,
        Provenance.of(command, List.of(study), Map.of(), workers.threads()),
        common,
        workers,
        runner -> {
          runner.forecast(jobs);
          Estimation estimation = Estimation.run(jobs, runner);
          return new Results(study.overview(command), estimation.jobs(), estimation.sections());
        });
  }
}
