package io.visfit.study.groups;

import io.visfit.data.Text;
import java.util.EnumMap;
import java.util.Map;

/** One test: a row of {@code groups.csv}. A cell that does not apply stays empty. */
final class Row {
  private final Map<Cell, Object> cells = new EnumMap<>(Cell.class);

  Row(String test, Variable variable, String level, String contrast) {
    with(Cell.TEST, test)
        .with(Cell.PARAMETER, variable.name())
        .with(Cell.LEVEL, level)
        .with(Cell.CONTRAST, contrast)
        .with(Cell.N, variable.usable().size())
        .with(Cell.NOTE, variable.doubts());
  }

  Row with(Cell cell, Object value) {
    cells.put(cell, value);
    return this;
  }

  /** Adds to the note. */
  Row noting(String remark) {
    return with(Cell.NOTE, text(Cell.NOTE).isEmpty() ? remark : text(Cell.NOTE) + "; " + remark);
  }

  Object get(Cell cell) {
    return cells.getOrDefault(cell, "");
  }

  String text(Cell cell) {
    return get(cell).toString();
  }

  double number(Cell cell) {
    return get(cell) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** The parameter with its level, such as "inhibition[low]". */
  String subject() {
    return text(Cell.PARAMETER) + (text(Cell.LEVEL).isEmpty() ? "" : "[" + text(Cell.LEVEL) + "]");
  }

  /** A value with its interval, for reading. */
  String spanned(Cell value, Cell lower, Cell upper) {
    return Double.isNaN(number(value))
        ? ""
        : brief(value) + " (" + brief(lower) + " to " + brief(upper) + ")";
  }

  String brief(Cell cell) {
    return Text.rounded(number(cell), 3);
  }
}
