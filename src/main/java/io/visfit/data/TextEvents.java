package io.visfit.data;

import java.io.IOException;

/** Events as delimited text, one a row, under a header. */
final class TextEvents {
  private TextEvents() {}

  static void read(EventFile file, EventCheck check) throws IOException {
    check.countLines();
    try (Rows rows = DelimitedRows.open(file.path())) {
      EventColumns columns = new EventColumns(file, rows.header(), check);
      double[] numbers = new double[EventColumns.PARTS.size()];
      while (rows.next()) {
        for (int part = 0; part < numbers.length; part++) {
          numbers[part] = number(rows, columns.index(part), check);
        }
        columns.add(rows.line(), numbers[0], numbers[1], numbers[2], numbers[3]);
      }
    }
  }

  private static double number(Rows rows, int index, EventCheck check) {
    String cell = rows.cell(index);
    double value = Text.parse(cell);
    if (!Double.isNaN(value)) {
      return value;
    }
    if (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false")) {
      return Boolean.parseBoolean(cell) ? 1 : 0;
    }
    throw new InputException(
        check.place(rows.line()) + ", column " + rows.header().get(index),
        cell.isEmpty() ? "The cell is empty." : "\"" + cell + "\" is not a number.",
        "Correct it; if it is in the last line, the file may be cut.");
  }
}
