package io.visfit.study;

import io.visfit.data.Entry;
import io.visfit.data.InputException;
import io.visfit.data.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * A fit file as located entries, with the command line's changes applied.
 *
 * @param name the file's name without its ending
 */
public record FitFile(String name, Entry root) {

  public static FitFile read(Path file) {
    String text;
    try {
      text = Files.readString(file).replaceFirst("^\uFEFF", "");
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
    String place = Text.path(file);
    TomlParseResult toml = Toml.parse(text);
    if (toml.hasErrors()) {
      TomlParseError error = toml.errors().get(0);
      throw new InputException(
          place + ", line " + error.position().line(),
          "This is not valid TOML: " + error.getMessage() + ".",
          "Check quotes, brackets and commas. Text needs quotes, and paths need forward slashes.");
    }
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    return new FitFile(
        String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", ""),
        convert(
            "",
            toml,
            place,
            position -> position == null ? place : place + ", line " + position.line(),
            folder));
  }

  /**
   * Applies {@code key=value}, where the value is TOML or else plain text, and a path starts from
   * the working folder.
   */
  public FitFile with(String assignment) {
    String place = "--set " + assignment;
    int cut = assignment.indexOf('=');
    List<String> keys = cut < 0 ? List.of() : keys(assignment.substring(0, cut).strip());
    if (keys.isEmpty()) {
      throw new InputException(
          place, "This is not key=value.", "Write it like --set search.generations=50.");
    }
    String text = assignment.substring(cut + 1).strip();
    TomlParseResult toml = Toml.parse("value = " + text);
    Object value = toml.hasErrors() ? text : Objects.requireNonNull(toml.get("value"));
    return new FitFile(
        name,
        put(
            root,
            keys,
            convert(String.join(".", keys), value, place, position -> place, Path.of(""))));
  }

  private static List<String> keys(String dotted) {
    try {
      return Toml.parseDottedKey(dotted);
    } catch (IllegalArgumentException e) {
      return List.of();
    }
  }

  private static Entry put(Entry parent, List<String> keys, Entry value) {
    if (keys.isEmpty()) {
      return value;
    }
    Map<String, Entry> table = parent.isTable() ? parent.table() : new LinkedHashMap<>();
    String key = keys.get(0);
    Entry child =
        table.getOrDefault(
            key, new Entry(Entry.join(parent.key(), key), Map.of(), value.place(), value.folder()));
    table.put(key, put(child, keys.subList(1, keys.size()), value));
    return new Entry(parent.key(), table, parent.place(), parent.folder());
  }

  private static Entry convert(
      String key,
      Object value,
      String place,
      Function<@Nullable TomlPosition, String> placeOf,
      Path folder) {
    if (value instanceof TomlTable table) {
      Map<String, Entry> entries = new LinkedHashMap<>();
      for (Map.Entry<String, Object> item : table.entrySet()) {
        entries.put(
            item.getKey(),
            convert(
                Entry.join(key, item.getKey()),
                item.getValue(),
                placeOf.apply(table.inputPositionOf(List.of(item.getKey()))),
                placeOf,
                folder));
      }
      return new Entry(key, entries, place, folder);
    }
    if (value instanceof TomlArray array) {
      return new Entry(
          key,
          array.toList().stream().map(item -> convert(key, item, place, placeOf, folder)).toList(),
          place,
          folder);
    }
    return new Entry(
        key,
        value instanceof Number || value instanceof Boolean ? value : value.toString(),
        place,
        folder);
  }
}
