package io.visfit.data;

import io.visfit.annotation.Internal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one reader that every model shares: reads any format's rows against declared columns.
 *
 * @hidden
 */
@Internal
public final class TrialReader {
  private static final int PLACES_SHOWN = 5;

  private final DataSource source;
  private final List<Field> declared;
  private final Map<String, Keep> keeps = new LinkedHashMap<>();
  private final Map<String, Tally> leftOut = new LinkedHashMap<>();
  private long rowsRead;

  /** The rows left out for one reason. */
  private static final class Tally {
    private final List<String> first = new ArrayList<>();
    private long count;
  }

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
                              declared.stream()
                                  .filter(f -> Header.fold(f.heading()).equals(Header.fold(name)))
                                  .findFirst());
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

  /** Reads all the source's files. An optional column must be in all of them or in none. */
  public static Reading read(DataSource source, List<Column> columns) {
    try {
      return new TrialReader(source, columns).read();
    } catch (OutOfMemoryError e) {
      throw Limit.memory(Text.list(source.inputs().stream().map(Text::path).toList()));
    }
  }

  private Reading read() {
    List<String> wanted =
        Stream.concat(declared.stream().map(Field::heading), keeps.keySet().stream()).toList();
    List<Field> fields = List.of();
    TrialsBuilder builder = null;
    for (DataSource.Part part : source.parts()) {
      String file = Text.path(part.file());
      try (Rows rows = source.open(part, wanted)) {
        if (builder == null) {
          fields = declared.stream().filter(field -> isWanted(field, rows)).toList();
          builder = new TrialsBuilder(fields.stream().map(Field::column).toList());
        }
        checkNoneIsLost(file, rows, fields);
        read(file, rows, fields, builder);
      } catch (IOException e) {
        throw InputException.unreadable(part.file(), e);
      }
    }
    TrialTable trials = Objects.requireNonNull(builder).build();
    if (trials.size() == 0) {
      throw nothingLeft();
    }
    fields.forEach(field -> field.checkUnit(trials));
    List<Reading.LeftOut> account = new ArrayList<>();
    leftOut.forEach(
        (reason, rows) ->
            account.add(new Reading.LeftOut(reason, rows.count, List.copyOf(rows.first))));
    return new Reading(trials, rowsRead, List.copyOf(account));
  }

  private static boolean isWanted(Field field, Rows rows) {
    return field.column().presence() != Column.Presence.OPTIONAL
        || field.isRenamed()
        || Header.find(rows.header(), heading(field, rows)).length > 0;
  }

  private static String heading(Field field, Rows rows) {
    return field.isRenamed() ? field.heading() : alias(field.heading(), rows);
  }

  private static String alias(String name, Rows rows) {
    return rows.aliases().getOrDefault(name, name);
  }

  private void checkNoneIsLost(String file, Rows rows, List<Field> fields) {
    for (Field field : declared) {
      if (!fields.contains(field) && isWanted(field, rows)) {
        throw new InputException(
            file,
            "This file has a column \""
                + field.heading()
                + "\", but "
                + Text.path(source.parts().get(0).file())
                + " has none.",
            "Give all files the same columns.");
      }
    }
  }

  private void read(String file, Rows rows, List<Field> fields, TrialsBuilder builder)
      throws IOException {
    Numerals numerals = source.numerals();
    TrialTable.Origin origin = new TrialTable.Origin(file, rows.places());
    BiFunction<String, String, FileColumn> find =
        (heading, advice) ->
            new FileColumn(
                origin,
                rows,
                Header.index(file, rows.header(), heading, advice),
                numerals,
                source.missing());
    List<FileColumn> columns =
        fields.stream().map(field -> find.apply(heading(field, rows), advice(field))).toList();
    List<Keep> rules = List.copyOf(keeps.values());
    List<FileColumn> ruled =
        keeps.keySet().stream()
            .map(
                name ->
                    fields.stream()
                        .filter(field -> field.heading().equals(name))
                        .findFirst()
                        .map(field -> heading(field, rows))
                        .orElse(alias(name, rows)))
            .map(heading -> find.apply(heading, " It is named in keep."))
            .toList();
    int timedOut = rows.header().indexOf("timed_out");
    Totals totals = new Totals();
    Object[] cells = new Object[fields.size()];
    while (rows.next()) {
      Limit.ROWS.check(++rowsRead, file);
      String reason = rows.unusable();
      boolean isRow = reason == null;
      for (int i = 0; i < rules.size() && reason == null; i++) {
        reason = rules.get(i).accepts(ruled.get(i)) ? null : rules.get(i).reason();
      }
      for (int i = 0; i < cells.length && reason == null; i++) {
        reason = fill(cells, i, fields.get(i), columns.get(i));
      }
      if (reason == null) {
        builder.add(origin, rows.line(), cells);
        totals.add(rows.cell(0), rows.line());
      } else {
        boolean late =
            isRow && timedOut >= 0 && Text.parse(Numerals.truth(rows.cell(timedOut))) == 1;
        leaveOut(late ? "the trial timed out" : reason, origin, rows.line());
      }
    }
    numerals.confirm();
    totals.refuse(origin);
  }

  private static String advice(Field field) {
    String name = field.column().name();
    return " To read it from a column of another name, write columns = { "
        + name
        + " = \"...\" } under [data]."
        + (name.equals("subject")
            ? " To take it from the file's name, use subject_from_name."
            : "");
  }

  /** Puts a cell into the row, or returns why the row must be left out. */
  private static @Nullable String fill(Object[] cells, int at, Field field, FileColumn from) {
    Column column = field.column();
    boolean label = column.kind() == Column.Kind.LABEL;
    String cell = field.translate(label ? Field.label(from.text()) : from.plain());
    if (from.isMissing(cell)) {
      cells[at] = label ? TrialTable.NONE : (Object) Double.NaN;
      return column.presence() == Column.Presence.REQUIRED ? column.name() + " is missing" : null;
    }
    if (label) {
      cells[at] = cell;
      return null;
    }
    double value = field.read(cell, from::place);
    cells[at] = value;
    return Double.isNaN(value) ? column.name() + " is " + cell.toLowerCase(Locale.ROOT) : null;
  }

  private void leaveOut(String reason, TrialTable.Origin origin, int line) {
    Tally rows = leftOut.computeIfAbsent(reason, unused -> new Tally());
    if (++rows.count <= PLACES_SHOWN) {
      String file = source.parts().size() > 1 ? Path.of(origin.name()).getFileName() + " " : "";
      rows.first.add(file + origin.places().apply(line));
    }
  }

  private InputException nothingLeft() {
    if (rowsRead == 0) {
      return new InputException(
          Text.path(source.parts().get(0).file()),
          "There are no rows below the header.",
          "Add a row for each trial.");
    }
    String reasons =
        leftOut.entrySet().stream()
            .map(out -> Text.count(out.getValue().count) + " because " + out.getKey())
            .collect(Collectors.joining("; "));
    return source
        .table()
        .fault(
            "All " + Text.count(rowsRead, "row") + " were left out: " + reasons + ".",
            "Check keep and the columns."
                + keeps.values().stream().map(Keep::hint).collect(Collectors.joining()));
  }
}
