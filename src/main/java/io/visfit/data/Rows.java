package io.visfit.data;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A file's rows as text cells, read one at a time. Each format has one implementation. */
interface Rows extends AutoCloseable {
  List<String> header();

  /** Moves to the next row; false at the end. */
  boolean next() throws IOException;

  /** A cell of the current row, trimmed, by its index in the header. */
  String cell(int index);

  /** The current row's line, or failing lines its record, from 1. */
  int line();

  /** Whether the file stores this cell as a number, so that no decimal mark is in question. */
  default boolean isNumber(int index) {
    return false;
  }

  /** Why the current row is no trial, as words that follow "because"; null if it is one. */
  default @Nullable String unusable() {
    return null;
  }

  /** Puts a {@link #line} into words. Trials keep this, so it must not hold on to the cells. */
  default IntFunction<String> places() {
    return line -> "line " + line;
  }

  /** The headings under which this format keeps columns that have usual names. */
  default Map<String, String> aliases() {
    return Map.of();
  }

  @Override
  void close() throws IOException;
}
