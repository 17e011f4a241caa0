package io.visfit.data;

import static io.visfit.data.Reads.FIXATIONS;
import static io.visfit.data.Reads.leftOut;
import static io.visfit.data.Reads.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.visfit.testing.TestFiles;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In these tables a slash ends a line. */
class TextTableTest {
  @TempDir Path folder;

  private Path write(String name, String text) {
    return TestFiles.write(folder.resolve(name), text.replace('/', '\n'));
  }

  private Reading read(String text, Object... keys) {
    return Reads.read(write("a.csv", text), FIXATIONS, keys);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "duration;x/1,234;0,5!1.234|0.5",
        "duration;x/1.234;7!1.234|7",
        "duration;x/1.234;1,5/0.5;2!1.234|1.5 0.5|2",
        "duration;x/1.234,5;1,234.5!1234.5|1234.5",
        "duration;x/1\u00A0234,5;\u22123!1234.5|-3",
        "duration/1,5/2,25!1.5 2.25",
        "task,duration/size,1/mean,2/mean,3!1 2 3",
        "sep=;/duration;x/1;2!1|2",
        "# duration x/1.5e+02 2/3\t4!150|2 3|4",
        "subject,duration/Zoe\u0308,1/'=a,2!Zo\u00EB|1 =a|2",
        "subject,note,duration/a,\"one, two/three\",1/b,,2!a|1 b|2",
        "subject\tnote\tduration/a\t\"Go\" she said\t1!a|1"
      })
  void isRead(String text, String trials) {
    assertThat(rows(read(text))).containsExactly(trials.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "duration;x/7;1/1,234;2!line 3, column duration: \"1,234\" may mean 1.234 or 1234!decimal = \",\"",
        "duration;x/1,234;0.5!may mean!decimal",
        "duration;x/1.234;0,5!\"1.234\" may mean!decimal",
        "duration,x/1,5,2!line 2: The row has 3 cells but the header has 2!stray comma",
        "duration,x/1,2/3!line 3: The row has 1 cell!missing separator",
        "duration,x/1,\"2/3,4!line 2: A quotation mark opens!Remove",
        "subject,duration/\"a,1/b,2/c\",3!line 2: A quotation mark here joins several rows!Remove",
        "Duration,DURATION/1,2!Two columns!Rename",
        "subject\tfixation duration\tx/a\t1\t2!no column \"duration\"!columns =",
        "trial,duration/1,5/2,6/Total,11!line 4: This row, headed \"total\"!keep",
        "duration/Infinity!is not a number!Correct"
      })
  void isRefused(String text, String cause, String remedy) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(cause, remedy);
  }

  @Test
  void theDecimalKeySettlesWhatIsAmbiguousInAnyLocale() {
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR"));
      String text = "DURATION;X/1,234;5.678";
      assertThat(rows(read(text, "decimal", ","))).containsExactly("1.234|5678");
      assertThat(rows(read(text, "decimal", "."))).containsExactly("1234|5.678");
      assertThatThrownBy(() -> read("duration/0.5", "decimal", ","))
          .hasMessageContaining("decimal mark");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void keepSeesNumbersInEverySpelling() {
    String text = "duration;ok/1,5;TRUE/2,5;1,0/3,5;false/9,5;1";
    assertThat(rows(read(text, "keep", Map.of("OK", true, "duration", Map.of("max", 4)))))
        .containsExactly("1.5", "2.5");
  }

  @Test
  void everyRowThatIsNoTrialIsCounted() {
    Reading reading =
        read("a,7,0/subject,duration,timed_out/a,1,0/subject,duration,timed_out/# pause/b,,1/b,,0");
    assertThat(rows(reading)).containsExactly("a|1");
    assertThat(reading.rowsRead()).isEqualTo(6);
    assertThat(leftOut(reading))
        .containsExactly(
            "1 the row lies above the header [line 1]",
            "1 the row repeats the header [line 4]",
            "1 the row is a comment [line 5]",
            "1 the trial timed out [line 6]",
            "1 duration is missing [line 7]");
  }

  @Test
  void theFitFileCanSayWhatCannotBeFoundOut() {
    String text =
        "subject,duration/subject,duration/NA,1/\u042F\u043D,2/b,-999.0".replace('/', '\n');
    Path file =
        Reads.write(folder.resolve("a.csv"), text.getBytes(Charset.forName("windows-1251")));
    Reading reading =
        Reads.read(
            file,
            FIXATIONS,
            "encoding",
            "windows-1251",
            "missing",
            List.of(-999),
            "header_line",
            2,
            "separator",
            ",",
            "constants",
            Map.of("x", 0.125));
    assertThat(rows(reading)).containsExactly("NA|1|0.125", "\u042F\u043D|2|0.125");
    assertThat(leftOut(reading)).containsExactly("1 duration is missing [line 5]");
  }

  @Test
  void twoEncodingsInOneFileAreRefused() {
    byte[] bytes =
        "subject,duration\n\u00C3\u00A9,1\n\u00E9,2\n".getBytes(Charset.forName("ISO-8859-1"));
    assertThatThrownBy(() -> Reads.read(Reads.write(folder.resolve("a.csv"), bytes), FIXATIONS))
        .hasMessageContainingAll("line 3", "encoding =");
  }

  @Test
  void subjectsComeFromFileNames() {
    write("sub-005_task-a_events.tsv", "onset\tduration/0\t1");
    write("sub-5_task-a_events.tsv", "onset\tduration/0\t2/1\tn");
    write("._sub-5_task-a_events.tsv", "\0");
    Path glob = folder.resolve("*.tsv");
    Map<String, Object> keep = Map.of("onset", 0);
    assertThat(rows(Reads.read(glob, FIXATIONS, "keep", keep)))
        .containsExactly("sub-005|1", "sub-5|2");
    Reading named = Reads.read(glob, FIXATIONS, "keep", keep, "subject_from_name", "sub-(\\d+)");
    assertThat(rows(named)).containsExactly("005|1", "5|2");
    assertThat(leftOut(named))
        .containsExactly("1 keep wants onset to be 0 [sub-5_task-a_events.tsv line 3]");
    assertThatThrownBy(() -> Reads.read(glob, FIXATIONS, "subject_from_name", "P(\\d+)"))
        .hasMessageContaining("no subject in the name sub-005");
  }

  @Test
  void aColumnThatOnlyALaterFileHasIsNotDropped() {
    write("a.csv", "duration/1");
    write("b.csv", "duration,subject/1,b");
    assertThatThrownBy(() -> Reads.read(folder.resolve("*.csv"), FIXATIONS))
        .hasMessageContaining("a.csv has none");
  }
}
