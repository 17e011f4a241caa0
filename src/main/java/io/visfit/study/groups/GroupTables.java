package io.visfit.study.groups;

import io.visfit.data.Text;
import io.visfit.model.view.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** The tests as one long file, and as a short table of each kind for the report. */
final class GroupTables {
  private GroupTables() {}

  /** It has no title, which keeps it off the page. */
  static Sheet file(List<Row> rows) {
    return new Sheet(
        "groups",
        "",
        Stream.of(Cell.values()).map(Cell::heading).toList(),
        rows.stream()
            .map(row -> Sheet.row(Stream.of(Cell.values()).map(row::get).toArray()))
            .toList());
  }

  static List<Sheet> forReading(List<Row> rows) {
    return Stream.of(
            table(
                rows,
                Differences.WELCH,
                "Differences (Welch's t)",
                List.of("contrast", "n", "means", "estimate", "Hedges' g", "t (df)"),
                row ->
                    List.of(
                        row.get(Cell.CONTRAST),
                        row.get(Cell.N_1) + ", " + row.get(Cell.N_2),
                        row.brief(Cell.MEAN_1) + ", " + row.brief(Cell.MEAN_2),
                        row.spanned(Cell.ESTIMATE, Cell.LOWER, Cell.UPPER),
                        ifMade(
                            row,
                            "%.2f (%.2f to %.2f)",
                            Cell.EFFECT_SIZE,
                            Cell.EFFECT_LOWER,
                            Cell.EFFECT_UPPER),
                        ifMade(row, "%.2f (%.1f)", Cell.STATISTIC, Cell.DF))),
            table(
                rows,
                Differences.CHI_SQUARE,
                "Shares (χ²)",
                List.of("counts", "Cramér's V", "χ²", "df"),
                cells(Cell.CONTRAST, Cell.EFFECT_SIZE, Cell.STATISTIC, Cell.DF)),
            table(
                rows,
                Differences.ANOVA,
                "Between-within ANOVA (p with the Greenhouse-Geisser correction)",
                List.of("effect", "n", "partial η²", "F", "df1", "df2", "ε"),
                cells(
                    Cell.CONTRAST,
                    Cell.N,
                    Cell.EFFECT_SIZE,
                    Cell.STATISTIC,
                    Cell.DF,
                    Cell.DF2,
                    Cell.EPSILON)),
            table(
                rows,
                Correlations.SPEARMAN,
                "Correlations (Spearman)",
                List.of("with", "n", "ρ"),
                cells(Cell.CONTRAST, Cell.N, Cell.EFFECT_SIZE)))
        .filter(sheet -> !sheet.rows().isEmpty())
        .toList();
  }

  private static String ifMade(Row row, String format, Cell... shown) {
    return Double.isNaN(row.number(Cell.P))
        ? ""
        : String.format(Locale.ROOT, format, Stream.of(shown).map(row::number).toArray());
  }

  private static Function<Row, List<Object>> cells(Cell... shown) {
    return row -> Stream.of(shown).map(row::get).toList();
  }

  private static Sheet table(
      List<Row> all,
      String test,
      String title,
      List<String> middle,
      Function<Row, List<Object>> own) {
    List<Row> rows = all.stream().filter(row -> row.text(Cell.TEST).equals(test)).toList();
    boolean noted = rows.stream().anyMatch(row -> !row.text(Cell.NOTE).isEmpty());
    List<String> columns = new ArrayList<>(List.of("parameter"));
    columns.addAll(middle);
    columns.addAll(noted ? List.of("p", "p Holm", "note") : List.of("p", "p Holm"));
    List<List<Object>> lines = new ArrayList<>();
    for (Row row : rows) {
      List<Object> line = new ArrayList<>(List.of(row.subject()));
      line.addAll(own.apply(row));
      line.add(Text.rounded(row.number(Cell.P), 2));
      line.add(Text.rounded(row.number(Cell.P_HOLM), 2));
      line.add(row.get(Cell.NOTE));
      lines.add(Sheet.row(line.subList(0, columns.size()).toArray()));
    }
    return new Sheet("", title, columns, lines);
  }
}
