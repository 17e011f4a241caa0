package io.visfit.data;

import static io.visfit.data.Reads.FIXATIONS;
import static io.visfit.data.Reads.leftOut;
import static io.visfit.data.Reads.read;
import static io.visfit.data.Reads.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.visfit.data.Column.Role;
import io.visfit.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

class FormatsTest {
  @TempDir Path folder;

  private Path write(String name, String text) {
    return TestFiles.write(folder.resolve(name), text);
  }

  private Path write(MatFile file) throws IOException {
    return Reads.write(folder.resolve("a.mat"), Samples.bytes(file, true));
  }

  @Test
  void aWorkbookIsReadAsItsOwnerSeesIt() throws IOException {
    Reading reading =
        read(Reads.write(folder.resolve("a.xlsx"), Samples.workbook("Data")), FIXATIONS);
    assertThat(rows(reading)).containsExactly("005|1.234|1", "5|210.5|none");
    assertThat(leftOut(reading)).containsExactly("1 duration is missing [sheet Data row 7]");
  }

  @Test
  void noSheetOfTrialsIsPassedOver() throws IOException {
    Path file = Reads.write(folder.resolve("a.xlsx"), Samples.workbook("A", "B"));
    assertThatThrownBy(() -> read(file, FIXATIONS)).hasMessageContaining("sheet = [\"A\", \"B\"]");
    assertThat(
            rows(
                read(
                    file,
                    FIXATIONS,
                    "sheet",
                    List.of("A", "B"),
                    "columns",
                    Map.of("subject", "sheet"))))
        .containsExactly("A|1.234|1", "A|210.5|none", "B|1.234|1", "B|210.5|none");
  }

  @Test
  void aMatlabStructOfVectorsIsATable() throws IOException {
    Reading reading = read(write(Samples.struct()), FIXATIONS, "decimal", ",");
    assertThat(rows(reading)).containsExactly("005|p0|1.234", "005|p2|300");
    assertThat(leftOut(reading)).containsExactly("1 duration is missing [element 2]");
  }

  @Test
  void aMatlabStructArrayAndAMatrixAreTablesToo() throws IOException {
    Struct trials =
        Mat5.newStruct(1, 2)
            .set("duration", 0, Mat5.newScalar(5))
            .set("duration", 1, Mat5.newScalar(6));
    Matrix places = Mat5.newMatrix(2, 2);
    places.setDouble(0, 1, 7);
    places.setDouble(1, 0, 8);
    Path file = write(Mat5.newMatFile().addArray("trials", trials).addArray("xy", places));
    assertThat(
            rows(
                read(
                    file,
                    FIXATIONS,
                    "columns",
                    Map.of("x", "xy_1", "y", "xy_2", "duration", "trials.duration"))))
        .containsExactly("5|0|7", "6|8|0");
  }

  @Test
  void matlabFilesThatCannotBeReadSayWhy() throws IOException {
    Path file = write(Samples.struct().addArray("x", Samples.vector(1, 2)));
    assertThatThrownBy(() -> read(file, FIXATIONS))
        .hasMessageContaining("has 3 values but x has 2");
    assertThatThrownBy(() -> read(write("b.mat", "MATLAB 7.3 MAT-file"), FIXATIONS))
        .hasMessageContaining("-v7");
  }

  @Test
  void eyeLinkFixationsGetTheVariablesOfTheirOwnTrial() {
    Path file = write("s01.asc", Samples.ASC);
    Reading left = read(file, FIXATIONS, "eye", "left");
    assertThat(rows(left))
        .containsExactly("s01|old barn.jpg|200|515.1|396.3", "s01|pier.png|300|none|none");
    assertThat(leftOut(left)).containsExactly("1 the fixation is of the right eye [line 7]");
    List<Column> variables =
        List.of(Column.label("trial_id", Role.GROUPING), Column.label("task", Role.GROUPING));
    assertThat(rows(read(file, variables, "eye", "both")))
        .containsExactly("7|free view", "7|free view", "8|search");
  }

  @Test
  void withoutTrialIdsVariablesMayComeBeforeOrAfterEachRecording() {
    String recording = "START 1\nEFIX L 1 2 %d 0 0 0\nEND 2\n";
    String variable = "MSG 1 !V TRIAL_VAR stimulus %s\n";
    String before = (variable + recording).repeat(2).formatted("a", 1, "b", 2);
    String after = (recording + variable).repeat(2).formatted(1, "a", 2, "b");
    for (String text : List.of(before, after)) {
      assertThat(rows(read(write("s.asc", text), FIXATIONS)))
          .containsExactly("s|a|1|0|0", "s|b|2|0|0");
    }
  }

  @Test
  void aDataViewerVariableDoesNotPassForTheFixationsDuration() {
    Path file =
        write(
            "a.xls",
            "RECORDING_SESSION_LABEL\tduration\tCURRENT_FIX_DURATION\ns1\t5000\t210\ns1\t5000\t.\n");
    assertThat(rows(read(file, FIXATIONS, "keep", Map.of("duration", Map.of("max", 750)))))
        .containsExactly("s1|210");
    assertThat(rows(read(file, FIXATIONS, "columns", Map.of("duration", "duration"))))
        .containsExactly("s1|5000", "s1|5000");
  }

  @Test
  void aTobiiFixationCountsOnceHoweverManySamplesItHas() {
    Reading reading = read(write("a.tsv", Samples.TOBII), FIXATIONS);
    assertThat(rows(reading))
        .containsExactly("P1|a.jpg|216.7|10|20", "P1|a.jpg|216.7|10|20", "P2|a.jpg|216.7|10|20");
    assertThat(leftOut(reading))
        .containsExactly(
            "1 the row is a further sample of one fixation [line 3]",
            "1 the row is not a fixation [line 4]");
  }

  @Test
  void psychoPysListsAndNoneAreUnderstood() {
    List<Column> columns =
        List.of(
            Column.label("subject", Role.GROUPING),
            Column.label("image", Role.CONDITION),
            Column.coded("key_resp.keys", Role.RESPONSE, Map.of("left", 0.0, "right", 1.0)),
            Column.number("key_resp.rt", Role.RESPONSE, Unit.SECONDS));
    Reading reading = read(write("a.csv", Samples.PSYCHOPY), columns);
    assertThat(rows(reading)).containsExactly("007|a.jpg|left|0.53", "007|c.jpg|right|0.71");
    assertThat(leftOut(reading))
        .containsExactly("1 image is missing [line 2]", "1 key_resp.keys is missing [line 4]");
  }

  @Test
  void nestedJsonNamesThePictureAndPersonForWantOfLines() {
    Reading reading = read(write("a.json", Samples.JSON), FIXATIONS);
    assertThat(reading.trials().place(1)).endsWith("a.json, p.jpg / a item 2");
    assertThat(leftOut(reading))
        .containsExactly("2 duration is missing [p.jpg / c item 2, p.jpg / c item 3]");
  }
}
