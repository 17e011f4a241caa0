package io.visfit.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one reader that every model shares: reads any format's rows against declared columns. */
public final class TrialReader {
  private static final int PLACES_SHOWN = 5;

  private final DataSource source;
  private final List<Field> declared;
  private final Map<String, Keep> keeps = new LinkedHashMap<>();
  private final Map<String, Reading.LeftOut> leftOut = new LinkedHashMap<>();
  private long rowsRead;

  private TrialReader(DataSource source, List<Column> columns) {
    this.source = source;
    Entry data = source.table();
    declared = columns.stream().map(column -> new Field(column, data)).toList();
    data.section("columns").allowing(columns.stream().map(Column::name).toList());
    List<String> names =
        declared.stream()
            .flatMap(field -> Stream.of(field.column().name(), field.heading()))
            .distinct()
            .toList();
    data.section("values").allowing(names);
    data.section("units").allowing(names);
    data.section("keep")
        .table()
        .forEach(
            (name, rule) -> {
              Optional<Field> field =
                  declared.stream()
                      .filter(f -> f.column().name().equals(name))
                      .findFirst()
                      .or(
                          () ->
                              declared.stream().filter(f -> f.heading().equals(name)).findFirst());
              boolean identifiers =
                  field.filter(f -> f.column().kind() == Column.Kind.LABEL).isPresent();
              if (keeps.put(
                      field.map(Field::heading).orElse(name), new Keep(name, rule, identifiers))
                  != null) {
                throw rule.fault(
                    "This column already has a rule under its other name.", "Keep one of the two.");
              }
            });
  }

  /** Reads all the source's files. Optional columns are those that the first file has. */
  public static Reading read(DataSource source, List<Column> columns) {
    return new TrialReader(source, columns).read();
  }

  private Reading read() {
    List<Field> fields = List.of();
    TrialsBuilder builder = null;
    for (Path file : source.files()) {
      try (Rows rows = source.open(file)) {
        if (builder == null) {
          fields = declared.stream().filter(field -> isWanted(field, rows)).toList();
          builder = new TrialsBuilder(fields.stream().map(Field::column).toList());
        }
        read(Text.path(file), rows, fields, builder);
      } catch (IOException e) {
        throw InputException.unreadable(file, e);
      }
    }
    Trials trials = Objects.requireNonNull(builder).build();
    if (trials.size() == 0) {
      throw nothingLeft();
    }
    fields.forEach(field -> field.checkUnit(trials));
    return new Reading(trials, rowsRead, List.copyOf(leftOut.values()));
  }

  private boolean isWanted(Field field, Rows rows) {
    return field.column().presence() != Column.Presence.OPTIONAL
        || rows.header().contains(field.heading())
        || source.table().section("columns").find(field.column().name()).isPresent();
  }

  private void read(String file, Rows rows, List<Field> fields, TrialsBuilder builder)
      throws IOException {
    int[] fieldAt =
        fields.stream()
            .mapToInt(
                field ->
                    index(
                        file,
                        rows,
                        field.heading(),
                        " To read it from a column of another name, write columns = { "
                            + field.column().name()
                            + " = \"...\" } under [data]."))
            .toArray();
    int[] keepAt =
        keeps.keySet().stream()
            .mapToInt(heading -> index(file, rows, heading, " It is named in keep."))
            .toArray();
    List<Keep> rules = List.copyOf(keeps.values());
    Object[] cells = new Object[fields.size()];
    while (rows.next()) {
      rowsRead++;
      String reason = null;
      for (int i = 0; i < keepAt.length && reason == null; i++) {
        if (!rules.get(i).accepts(rows.cell(keepAt[i]), place(file, rows, keepAt[i]))) {
          reason = rules.get(i).reason();
        }
      }
      for (int i = 0; i < fieldAt.length && reason == null; i++) {
        reason =
            fill(cells, i, fields.get(i), rows.cell(fieldAt[i]), place(file, rows, fieldAt[i]));
      }
      if (reason == null) {
        builder.add(file, rows.line(), cells);
      } else {
        leaveOut(reason, file, rows.line());
      }
    }
  }

  /** Puts a cell into the row, or returns why the row must be left out. */
  private static @Nullable String fill(
      Object[] cells, int at, Field field, String raw, Supplier<String> place) {
    Column column = field.column();
    String cell = field.translate(raw);
    boolean label = column.kind() == Column.Kind.LABEL;
    if (Field.isMissing(cell)) {
      cells[at] = label ? Trials.NONE : (Object) Double.NaN;
      return column.presence() == Column.Presence.REQUIRED ? column.name() + " is missing" : null;
    }
    if (label) {
      cells[at] = cell;
      return null;
    }
    double value = field.read(cell, place);
    cells[at] = value;
    return Double.isNaN(value) ? column.name() + " is " + cell : null;
  }

  private void leaveOut(String reason, String file, int line) {
    Reading.LeftOut before =
        leftOut.getOrDefault(reason, new Reading.LeftOut(reason, 0, List.of()));
    List<String> first = before.first();
    if (first.size() < PLACES_SHOWN) {
      String place =
          (source.files().size() > 1 ? Path.of(file).getFileName() + " " : "") + "line " + line;
      first = Stream.concat(first.stream(), Stream.of(place)).toList();
    }
    leftOut.put(reason, new Reading.LeftOut(reason, before.count() + 1, first));
  }

  private static Supplier<String> place(String file, Rows rows, int index) {
    return () -> file + ", line " + rows.line() + ", column " + rows.header().get(index);
  }

  private static int index(String file, Rows rows, String heading, String advice) {
    int index = rows.header().indexOf(heading);
    if (index < 0) {
      throw new InputException(
          file,
          "There is no column \"" + heading + "\".",
          Text.suggest(heading, rows.header()) + advice);
    }
    if (index != rows.header().lastIndexOf(heading)) {
      throw new InputException(
          file, "Two columns are called \"" + heading + "\".", "Rename one of them.");
    }
    return index;
  }

  private InputException nothingLeft() {
    if (rowsRead == 0) {
      return new InputException(
          Text.path(source.files().get(0)),
          "There are no rows below the header.",
          "Add a row for each trial.");
    }
    String reasons =
        leftOut.values().stream()
            .map(out -> Text.count(out.count()) + " because " + out.reason())
            .collect(Collectors.joining("; "));
    return source
        .table()
        .fault(
            "All " + Text.count(rowsRead, "row") + " were left out: " + reasons + ".",
            "Check keep and the columns."
                + keeps.values().stream().map(Keep::hint).collect(Collectors.joining()));
  }
}
