package io.visfit.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files that a fit file's {@code [data]} table names, and how to open each. */
public final class DataSource {
  private final Entry table;
  private final List<Path> files;
  private final Optional<Path> coordinates;

  public DataSource(Entry table) {
    this.table = table.allowing("path", "coordinates", "columns", "values", "keep", "units");
    Entry path = table.require("path", "\"trials.csv\"");
    files = path.items().stream().flatMap(item -> matches(item).stream()).distinct().toList();
    if (files.isEmpty()) {
      throw path.fault("The list is empty.", "Name at least one file.");
    }
    coordinates =
        table
            .find("coordinates")
            .map(
                entry -> {
                  if (files.size() != 1 || !isJson(files.get(0))) {
                    throw entry.fault(
                        "A coordinates file goes with one nested JSON file of durations.",
                        "In a table, give x and y as columns.");
                  }
                  return existing(entry);
                });
  }

  /** Every file that is read, for the run's record. */
  public List<Path> inputs() {
    return Stream.concat(files.stream(), coordinates.stream()).toList();
  }

  Entry table() {
    return table;
  }

  List<Path> files() {
    return files;
  }

  Rows open(Path file) throws IOException {
    return isJson(file) ? new NestedJsonRows(file, coordinates) : DelimitedRows.open(file);
  }

  private static boolean isJson(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".json");
  }

  private static Path existing(Entry entry) {
    if (!Files.isRegularFile(entry.path())) {
      throw entry.fault("There is no file " + Text.path(entry.path()) + ".", remedy(entry));
    }
    return entry.path();
  }

  private static String remedy(Entry entry) {
    Matcher set = Pattern.compile("data/public/([^/]+)/").matcher(entry.text());
    return set.find()
        ? "Fetch it with: visfit data get " + set.group(1)
        : "Check the path, which is relative to the fit file.";
  }

  private static List<Path> matches(Entry entry) {
    Matcher wildcard = Pattern.compile("[*?]").matcher(entry.text());
    if (!wildcard.find()) {
      return List.of(existing(entry));
    }
    int cut = entry.text().lastIndexOf('/', wildcard.start()) + 1;
    Path folder =
        new Entry(entry.key(), entry.text().substring(0, cut), entry.place(), entry.folder())
            .path();
    String glob = entry.text().substring(cut);
    int depth = glob.contains("**") ? 32 : 1 + (int) glob.chars().filter(c -> c == '/').count();
    List<Path> found = List.of();
    if (Files.isDirectory(folder)) {
      try (Stream<Path> all = Files.walk(folder, depth, FileVisitOption.FOLLOW_LINKS)) {
        PathMatcher matcher = folder.getFileSystem().getPathMatcher("glob:" + glob);
        found =
            all.filter(
                    file -> matcher.matches(folder.relativize(file)) && Files.isRegularFile(file))
                .sorted()
                .toList();
      } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
        throw entry.fault(
            "The pattern cannot be searched (" + e.getMessage() + ").",
            "Check it and the folder's permissions.");
      }
    }
    if (found.isEmpty()) {
      throw entry.fault(
          "No file in " + Text.path(folder) + " matches " + glob + ".", remedy(entry));
    }
    return found;
  }
}
