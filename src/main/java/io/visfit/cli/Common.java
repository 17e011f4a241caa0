package io.visfit.cli;

import io.visfit.compute.Workers;
import io.visfit.data.Entry;
import io.visfit.study.FitFile;
import io.visfit.study.Progress;
import io.visfit.study.Study;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that reads a fit file. */
final class Common {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(names = "--seed", paramLabel = "N", description = "Replaces the fit file's seed.")
  @Nullable Long seed;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use (default: all cores). Results do not depend on it.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--quiet", description = "Shows no progress.")
  boolean quiet;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Sets any key of the fit file, as in search.generations=50.")
  List<String> assignments = new ArrayList<>();

  PrintWriter out() {
    return command.commandLine().getOut();
  }

  PrintWriter err() {
    return command.commandLine().getErr();
  }

  Workers workers() {
    return Workers.of(Entry.of("", threads, "--threads").whole(1, 4096));
  }

  Progress progress() {
    return quiet
        ? Progress.NONE
        : new ProgressDisplay(
            err(),
            Boolean.parseBoolean(
                System.getProperty("visfit.terminal", String.valueOf(System.console() != null))));
  }

  /** The fit file with the command line's changes. */
  FitFile changed(FitFile written) {
    FitFile file = written;
    for (String assignment : assignments) {
      file = file.with(assignment);
    }
    return seed == null ? file : file.with("seed=" + seed);
  }

  Study study(Path fit, Workers workers, @Nullable Path parameters, List<String> columns) {
    return new Stages(this, workers).study(fit, changed(FitFile.read(fit)), parameters, columns);
  }
}
