package io.visfit.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** UTF-8 text with a header line, separated by commas or tabs. */
final class DelimitedRows implements Rows {
  private final Path file;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private List<String> header = List.of();
  private List<String> cells = List.of();

  private DelimitedRows(Path file, CSVParser parser) {
    this.file = file;
    this.parser = parser;
    this.records = parser.iterator();
  }

  static Rows open(Path file) throws IOException {
    char separator;
    try (BufferedReader text = reader(file)) {
      separator = Objects.requireNonNullElse(text.readLine(), "").contains("\t") ? '\t' : ',';
    }
    CSVFormat format = CSVFormat.DEFAULT.builder().setDelimiter(separator).setTrim(true).get();
    DelimitedRows rows = new DelimitedRows(file, CSVParser.parse(reader(file), format));
    if (!rows.next()) {
      rows.close();
      throw new InputException(
          Text.path(file), "The file is empty.", "Give it a header line and a row for each trial.");
    }
    rows.header = rows.cells;
    return rows;
  }

  private static BufferedReader reader(Path file) throws IOException {
    BufferedReader text = Files.newBufferedReader(file);
    text.mark(1);
    if (text.read() != '\uFEFF') {
      text.reset();
    }
    return text;
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public boolean next() throws IOException {
    try {
      if (!records.hasNext()) {
        return false;
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    cells = records.next().toList();
    if (!header.isEmpty() && cells.size() != header.size()) {
      throw new InputException(
          Text.path(file) + ", line " + line(),
          "The row has " + cells.size() + " cells but the header has " + header.size() + ".",
          "Look for a stray or missing separator.");
    }
    return true;
  }

  @Override
  public String cell(int index) {
    return cells.get(index);
  }

  @Override
  public int line() {
    return (int) parser.getCurrentLineNumber();
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }
}
