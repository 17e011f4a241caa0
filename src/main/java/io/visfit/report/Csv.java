package io.visfit.report;

import io.visfit.data.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import tech.tablesaw.api.Table;

/** Tables as CSV text: exact numbers, line feeds, and no cell that a spreadsheet would run. */
public final class Csv {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  /** Where a formula could start: many spreadsheets also split a CSV line at semicolons or tabs. */
  private static final Pattern FORMULA = Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\"]*[-=+@])");

  private Csv() {}

  public static String of(Table table) {
    StringBuilder text = new StringBuilder();
    try (CSVPrinter printer = new CSVPrinter(text, FORMAT)) {
      printer.printRecord(table.columnNames().stream().map(Csv::inert).toList());
      for (int row = 0; row < table.rowCount(); row++) {
        printer.printRecord(
            Tables.cells(table, row, Text::exact).stream().map(Csv::inert).toList());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static String inert(String cell) {
    return Double.isNaN(Text.parse(cell)) && !cell.equals("-Inf")
        ? FORMULA.matcher(cell).replaceAll("$1'")
        : cell;
  }
}
