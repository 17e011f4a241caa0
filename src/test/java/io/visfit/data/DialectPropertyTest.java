package io.visfit.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.visfit.data.Column.Presence;
import io.visfit.data.Column.Role;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Writes random tables in random dialects, and must read back the same trials and lines. */
class DialectPropertyTest {
  private static final int TABLES = Integer.getInteger("visfit.cases", 300);
  private static final List<Column> COLUMNS =
      List.of(
          Column.label("subject", Role.GROUPING),
          Column.number("rt", Role.RESPONSE, Unit.NONE),
          Column.number("surround", Role.CONDITION, Unit.NONE).with(Presence.MAY_BE_EMPTY),
          Column.coded("correct", Role.RESPONSE, Map.of("0", 0.0, "1", 1.0)));
  private static final List<String> IDS =
      List.of(
          "005",
          "5",
          "5.0",
          "1,234",
          "Zoë",
          "a b",
          "x;y",
          "say \"hi\"",
          "TRUE",
          "=1+1",
          "€9",
          "#3");

  @TempDir Path folder;

  @Test
  void everyDialectGivesTheTrialsThatWereWritten() {
    for (int seed = 0; seed < TABLES; seed++) {
      Table table = new Table(new Random(seed * 7919L));
      String story = "seed " + seed + ":\n" + table.text;
      Reading reading;
      try {
        reading = Reads.read(Reads.write(folder.resolve("t.csv"), table.bytes()), COLUMNS);
      } catch (InputException e) {
        throw new AssertionError(story, e);
      }
      assertThat(Reads.rows(reading)).as(story).isEqualTo(table.expected);
      assertThat(reading.rowsRead()).as(story).isEqualTo(table.rows);
      for (int row = 0; row < table.lines.size(); row++) {
        assertThat(reading.trials().line(row)).as(story).isEqualTo(table.lines.get(row));
      }
    }
  }

  @Test
  void decimalsOfAnyLengthAreRoundedAsJavaRoundsThem() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      String text =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(18))
              .toPlainString();
      assertThat(Text.parse(text)).as(text).isEqualTo(Double.parseDouble(text));
    }
    assertThat(List.of("", "-", ".", "1.2.3", "1-"))
        .allMatch(text -> Double.isNaN(Text.parse(text)));
  }

  /** A table with what a reader should make of it. */
  private static final class Table {
    private final Random random;
    private final StringBuilder text = new StringBuilder();
    private final List<String> expected = new ArrayList<>();
    private final List<Integer> lines = new ArrayList<>();
    private final List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3, 4));
    private final String separator;
    private final String end;
    private final String padding;
    private final String trailing;
    private final boolean comma;
    private final boolean quoteAll;
    private final int rows;
    private int line;

    Table(Random random) {
      this.random = random;
      separator = pick(",", ";", "\t", " ", "   ");
      end = pick("\n", "\r\n", "\r");
      padding = separator.isBlank() ? "" : pick("", "", " ");
      trailing = pick("", "", separator);
      comma = random.nextBoolean();
      quoteAll = random.nextInt(4) == 0;
      rows = 1 + random.nextInt(30);
      Collections.shuffle(order, random);
      for (int titles = random.nextInt(4); titles > 0; titles--) {
        line(
            pick(
                "Experiment 2, session 1",
                "",
                "Subject: 005",
                "subject" + separator + "P01",
                "A \"title",
                "Rate;500;Hz"));
      }
      row(
          List.of(
              heading("subject"),
              heading("rt"),
              heading("surround"),
              heading("correct"),
              "own note"));
      for (int row = 0; row < rows; row++) {
        if (random.nextInt(10) == 0) {
          line(pick("", "  ", separator.repeat(4)));
        }
        trial(row);
      }
      if (random.nextBoolean()) {
        text.setLength(text.length() - end.length());
      }
    }

    private void trial(int row) {
      String id = IDS.get(random.nextInt(IDS.size()));
      // The first number settles the decimal mark, so that no table is ambiguous.
      BigDecimal rt = row == 0 ? new BigDecimal("0.25") : decimal();
      BigDecimal surround = decimal();
      boolean lost = row > 0 && random.nextInt(8) == 0;
      boolean alone = random.nextInt(4) == 0;
      int correct = random.nextInt(2);
      row(
          List.of(
              id,
              lost ? missing() : spell(rt),
              alone ? missing() : spell(surround),
              pick("" + correct, correct + (comma ? ",0" : ".0"), correct == 1 ? "TRUE" : "False"),
              pick("", "fine", "too slow, again")));
      if (!lost) {
        lines.add(line);
        expected.add(
            String.join(
                "|",
                id,
                Text.exact(rt.doubleValue()),
                alone ? TrialTable.NONE : Text.exact(surround.doubleValue()),
                "" + correct));
      }
    }

    private BigDecimal decimal() {
      return BigDecimal.valueOf(random.nextInt(200_000) - 50_000, random.nextInt(6));
    }

    private String spell(BigDecimal number) {
      String digits =
          !expected.isEmpty() && random.nextInt(6) == 0
              ? number.unscaledValue() + "E-" + number.scale()
              : number.toPlainString();
      return comma ? digits.replace('.', ',') : digits;
    }

    private String missing() {
      return pick("", "NA", "NaN", ".", "n/a");
    }

    private String heading(String name) {
      return pick(name, name.toUpperCase(Locale.ROOT), " " + name + " ");
    }

    private void row(List<String> cells) {
      line(
          order.stream()
                  .map(cells::get)
                  .map(this::quoted)
                  .collect(Collectors.joining(separator + padding))
              + trailing);
    }

    private String quoted(String cell) {
      boolean needed =
          cell.contains(separator.substring(0, 1))
              || cell.contains("\"")
              || (cell.isEmpty() && separator.startsWith(" "));
      return needed || quoteAll ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }

    private void line(String content) {
      text.append(content).append(end);
      line++;
    }

    byte[] bytes() {
      String charset = pick("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252");
      String mark = charset.startsWith("UTF") && random.nextBoolean() ? "\uFEFF" : "";
      byte[] bytes = (mark + text).getBytes(Charset.forName(charset));
      return random.nextInt(4) == 0 ? Reads.gzip(bytes) : bytes;
    }

    private String pick(String... choices) {
      return choices[random.nextInt(choices.length)];
    }
  }
}
