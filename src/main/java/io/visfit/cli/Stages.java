package io.visfit.cli;

import io.visfit.compute.Workers;
import io.visfit.data.Entry;
import io.visfit.data.Text;
import io.visfit.store.RunFolder;
import io.visfit.study.FitFile;
import io.visfit.study.Preview;
import io.visfit.study.Results;
import io.visfit.study.Runner;
import io.visfit.study.Study;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a fit file, and first runs any other that it names in {@code from}. Each such stage has a
 * run folder of its own under {@code stages/}, and resumes like any run.
 */
final class Stages {
  private static final String FOLDER = "stages";

  private final Common common;
  private final Workers workers;
  private final List<Path> above;

  Stages(Common common, Workers workers) {
    this(common, workers, List.of());
  }

  private Stages(Common common, Workers workers, List<Path> above) {
    this.common = common;
    this.workers = workers;
    this.above = above;
  }

  /** The study of the file that the command names. */
  Study study(Path fit, FitFile file, @Nullable Path parameters, List<String> columns) {
    Optional<Entry> taken =
        Optional.ofNullable(parameters).map(run -> Entry.of("", run, "--params " + run));
    Stages inner = below(fit);
    // Every fault in any of the files is found before the first search.
    Set<Path> named = new HashSet<>();
    Study previewed =
        build(
            file,
            taken,
            columns,
            from -> {
              named.add(from.path());
              return inner.preview(from);
            });
    if (named.isEmpty() || common.command.userObject() instanceof CheckCommand) {
      return previewed;
    }
    Runner.check(previewed.jobs());
    Path home = output().map(output -> output.folder).orElse(Path.of("runs", file.name()));
    return build(
        file,
        taken,
        columns,
        from ->
            parameters != null && Files.isDirectory(folder(parameters, from))
                ? RunFolder.results(folder(parameters, from))
                : inner.run(from, home));
  }

  private Study build(
      FitFile file, Optional<Entry> taken, List<String> columns, Function<Entry, Results> stage) {
    Map<Path, Results> known = new HashMap<>();
    Function<Entry, Results> runs =
        from ->
            known.computeIfAbsent(
                from.path(), path -> isFitFile(path) ? stage.apply(from) : RunFolder.results(path));
    return new Study(file, new Study.Sources(workers, runs, taken, columns));
  }

  private static boolean isFitFile(Path path) {
    return Files.isRegularFile(path) || (path.toString().endsWith(".toml") && !Files.exists(path));
  }

  private Stages below(Path fit) {
    return new Stages(
        common,
        workers,
        Stream.concat(above.stream(), Stream.of(fit.toAbsolutePath().normalize())).toList());
  }

  // --set speaks of the file that the command names, but --seed of the whole analysis.
  private FitFile read(Entry from) {
    if (above.contains(from.path())) {
      throw from.fault(
          "The stages go in a circle: " + Text.path(from.path()) + " needs its own results.",
          "Give the first stage a value or a range instead of from.");
    }
    FitFile file = FitFile.read(from.path());
    return common.seed == null ? file : file.with("seed=" + common.seed);
  }

  private Results preview(Entry from) {
    return Preview.of(build(read(from), Optional.empty(), List.of(), below(from.path())::preview));
  }

  private Results run(Entry from, Path home) {
    Output output = new Output();
    Path folder = folder(home, from);
    output.folder = folder;
    output.force = output().filter(given -> given.force).isPresent();
    Study study =
        build(
            read(from), Optional.empty(), List.of(), next -> below(from.path()).run(next, folder));
    common.out().println("Stage " + Text.path(from.path()) + ":");
    FitCommand.run("fit", study.file().name(), study, common, output, workers);
    common.out().println();
    return RunFolder.results(folder);
  }

  private static Path folder(Path home, Entry from) {
    return home.resolve(FOLDER).resolve(FitFile.read(from.path()).name());
  }

  /** The command's own --out and --force, if it has them. */
  private Optional<Output> output() {
    return common.command.mixins().values().stream()
        .map(mixin -> mixin.userObject())
        .filter(Output.class::isInstance)
        .map(Output.class::cast)
        .findFirst();
  }
}
