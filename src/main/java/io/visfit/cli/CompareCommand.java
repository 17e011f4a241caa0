package io.visfit.cli;

import io.visfit.compute.Workers;
import io.visfit.data.Entry;
import io.visfit.store.Provenance;
import io.visfit.study.Comparison;
import io.visfit.study.Folds;
import io.visfit.study.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description =
        "Cross-validates several fit files on the same folds and says which predicts best.")
final class CompareCommand implements Runnable {
  @Parameters(
      paramLabel = "FIT",
      arity = "2..*",
      description = "The fit files; their names label the models.")
  List<Path> fits = new ArrayList<>();

  @Option(
      names = "--metric",
      paramLabel = "NAME",
      description =
          "The metric that decides (default: nll if all have a likelihood, else their loss).")
  @Nullable String metric;

  @Mixin FoldOptions options;
  @Mixin Common common;
  @Mixin Output output;

  @Override
  public void run() {
    Folds folds = options.folds();
    try (Workers workers = common.workers()) {
      List<Study> studies =
          fits.stream().map(fit -> common.study(fit, workers, null, folds.columns())).toList();
      Comparison comparison =
          new Comparison(
              studies,
              folds,
              Optional.ofNullable(metric).map(name -> Entry.of("", name, "--metric")));
      // The deciding metric changes no job, so a finished comparison can be judged again by
      // another.
      output.run(
          studies.stream().map(study -> study.file().name()).collect(Collectors.joining("-vs-")),
          Provenance.of("compare", studies, folds.options(), workers.threads()),
          common,
          workers,
          comparison::run);
    }
  }
}
