package io.visfit.data;

import java.io.IOException;
import java.util.List;

/** A file's rows as text cells, read one at a time. Each format has one implementation. */
interface Rows extends AutoCloseable {
  List<String> header();

  /** Moves to the next row; false at the end. */
  boolean next() throws IOException;

  /** A cell of the current row, trimmed, by its index in the header. */
  String cell(int index);

  /** The current row's line, or failing lines its record, from 1. */
  int line();

  @Override
  void close() throws IOException;
}
