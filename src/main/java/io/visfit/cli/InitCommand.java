package io.visfit.cli;

import io.visfit.compute.Workers;
import io.visfit.data.Entry;
import io.visfit.data.InputException;
import io.visfit.data.Text;
import io.visfit.store.AtomicFile;
import io.visfit.store.RunFolder;
import io.visfit.study.Draft;
import io.visfit.study.FitFile;
import io.visfit.study.Study;
import io.visfit.study.Understanding;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description = "Writes a commented fit file for your data, and says what it guessed.")
final class InitCommand implements Runnable {
  @Parameters(index = "0", paramLabel = "MODEL", description = "A name from visfit models.")
  String model;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "DATA",
      description = "Data files, or a glob in quotes.")
  List<String> data = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The fit file to write (default: standard output).")
  @Nullable Path file;

  @Option(names = "--force", description = "Replaces FILE if it exists.")
  boolean force;

  @Mixin Common common;

  @Override
  public void run() {
    if (file != null && (Files.isDirectory(file) || (Files.exists(file) && !force))) {
      throw new InputException(
          Text.path(file),
          "init would replace this.",
          "Name a new file, or allow it with --force.");
    }
    Path target =
        Objects.requireNonNullElse(file, Path.of("the fit file")).toAbsolutePath().normalize();
    Path folder = Objects.requireNonNull(target.getParent());
    Entry start = Entry.of("", Map.of("model", model, "data", Map.of("path", data)), "init");
    // Printed text may be saved anywhere, so only a named file can have relative paths.
    Draft draft =
        new Draft(
            common.changed(new FitFile(model, start)),
            path -> (file == null ? path : relative(folder, path)).toString());
    PrintWriter talk = file == null ? common.err() : common.out();
    if (file == null) {
      common.out().print(draft.text());
      common.out().flush();
    } else {
      AtomicFile.write(target, draft.text());
      talk.println("Wrote " + Text.path(target));
    }
    draft.notes().forEach(talk::println);
    talk.println(verdict(FitFile.of(draft.text(), target)));
  }

  /** Places that share no folder, or no drive, will not be moved together. */
  private static Path relative(Path folder, Path path) {
    return folder.getNameCount() > 0
            && path.startsWith(folder.resolve("/").resolve(folder.getName(0)))
        ? folder.relativize(path)
        : path;
  }

  private String verdict(FitFile draft) {
    try (Workers workers = common.workers()) {
      Understanding found =
          Understanding.of(
              new Study(
                  draft,
                  new Study.Sources(
                      workers,
                      entry -> RunFolder.results(entry.path()),
                      Optional.empty(),
                      List.of())));
      return "It keeps "
          + Text.count(found.rowsKept())
          + " of "
          + Text.count(found.rowsRead(), "row")
          + ". Look over the guesses, then run visfit check and visfit fit on it.";
    } catch (InputException e) {
      return "Still to do: " + e.getMessage();
    }
  }
}
