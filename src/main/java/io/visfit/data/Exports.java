package io.visfit.data;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the tables that Data Viewer, Tobii's programs and PsychoPy write, by their headings.
 */
final class Exports {
  private static final Map<String, List<String>> DATA_VIEWER =
      Map.of(
          "subject", List.of("RECORDING_SESSION_LABEL"),
          "duration", List.of("CURRENT_FIX_DURATION"),
          "x", List.of("CURRENT_FIX_X"),
          "y", List.of("CURRENT_FIX_Y"));

  private static final Map<String, List<String>> TOBII =
      Map.of(
          "subject", List.of("ParticipantName", "Participant name"),
          "stimulus",
              List.of(
                  "MediaName", "StimuliName", "Presented Media name", "Presented Stimulus name"),
          "duration",
              List.of(
                  "FixationDuration",
                  "GazeEventDuration",
                  "Gaze event duration",
                  "Gaze event duration [ms]"),
          "x", tobiiPlace("X"),
          "y", tobiiPlace("Y"));

  /** Headings that mark a header, whatever a model wants. */
  static final List<String> MARKS =
      Stream.of(DATA_VIEWER, TOBII)
          .flatMap(names -> names.values().stream())
          .flatMap(List::stream)
          .toList();

  private Exports() {}

  private static List<String> tobiiPlace(String axis) {
    return Stream.of(
            "MappedFixationPoint#",
            "FixationPoint# (MCSpx)",
            "Fixation point #",
            "Fixation point # [DACS px]")
        .map(name -> name.replace("#", axis))
        .toList();
  }

  /** The rows as their program means them; unchanged if no program is recognised. */
  static Rows recognised(HeadedRows rows) {
    Map<String, String> dataViewer = aliases(rows, DATA_VIEWER);
    if (dataViewer.containsKey("duration")) {
      // A report's own variables often name the person better than the session label does.
      if (first(rows, "subject") >= 0) {
        dataViewer.remove("subject");
      }
      return new AdaptedRows(rows, dataViewer, Map.of());
    }
    Map<String, String> tobii = aliases(rows, TOBII);
    if (tobii.containsKey("duration")) {
      return new Tobii(rows, tobii);
    }
    boolean psychoPy =
        first(rows, "psychopyVersion", "expName") >= 0
            || rows.header().stream().anyMatch(name -> name.endsWith(".thisN"));
    return psychoPy ? new PsychoPy(rows) : rows;
  }

  private static Map<String, String> aliases(Rows rows, Map<String, List<String>> names) {
    Map<String, String> found = new HashMap<>();
    names.forEach(
        (name, headings) -> {
          int index = first(rows, headings.toArray(String[]::new));
          if (index >= 0) {
            found.put(name, rows.header().get(index));
          }
        });
    return found;
  }

  private static int first(Rows rows, String... headings) {
    return Arrays.stream(headings)
        .flatMapToInt(heading -> Arrays.stream(Header.find(rows.header(), heading)))
        .findFirst()
        .orElse(-1);
  }

  /** Tobii's raw exports repeat a fixation on the row of each of its gaze samples. */
  private static final class Tobii extends AdaptedRows {
    private final int type;
    private final int index;
    private final int[] identity;
    private List<String> last = List.of();
    private @Nullable String unusable;

    Tobii(HeadedRows rows, Map<String, String> aliases) {
      super(
          rows,
          aliases,
          aliases.containsKey("subject") || first(rows, "subject") >= 0 ? Map.of() : subject(rows));
      type = first(rows, "GazeEventType", "Eye movement type");
      index = first(rows, "FixationIndex", "Eye movement type index");
      // A table of one's own may number fixations within trials, so all that is known must agree.
      identity =
          Stream.concat(
                  Stream.of(
                      index,
                      first(rows, "RecordingName", "Recording name"),
                      first(rows, "subject")),
                  aliases.entrySet().stream()
                      .filter(alias -> !alias.getKey().equals("stimulus"))
                      .map(alias -> first(rows, alias.getValue())))
              .mapToInt(Integer::intValue)
              .filter(column -> column >= 0)
              .toArray();
    }

    private static Map<String, String> subject(HeadedRows rows) {
      Optional<String> name =
          rows.titles().stream()
              .map(cells -> String.join(" ", cells))
              .filter(title -> title.matches("(Subject|Participant):.*\\S.*"))
              .map(title -> title.substring(title.indexOf(':') + 1).strip())
              .findFirst();
      return name.map(found -> Map.of("subject", found)).orElse(Map.of());
    }

    @Override
    public boolean next() throws IOException {
      if (!super.next()) {
        return false;
      }
      unusable = super.unusable();
      if (unusable != null) {
        return true;
      }
      if ((type >= 0 && !cell(type).equalsIgnoreCase("Fixation"))
          || (index >= 0 && cell(index).isEmpty())) {
        unusable = "the row is not a fixation";
      } else if (index >= 0) {
        List<String> fixation = Arrays.stream(identity).mapToObj(this::cell).toList();
        unusable = fixation.equals(last) ? "the row is a further sample of one fixation" : null;
        last = fixation;
      }
      return true;
    }

    @Override
    public @Nullable String unusable() {
      return unusable;
    }
  }

  /** PsychoPy writes responses as Python does: ['left'], [0.53], [] and None. */
  private static final class PsychoPy extends AdaptedRows {
    private static final Pattern SINGLE = Pattern.compile("\\[(?:u?'([^']*)'|([^,'\\[\\] ]*))]");

    PsychoPy(Rows rows) {
      super(
          rows,
          first(rows, "subject") >= 0
              ? Map.of()
              : Exports.aliases(rows, Map.of("subject", List.of("participant"))),
          Map.of());
    }

    @Override
    public String cell(int index) {
      String cell = super.cell(index);
      if (cell.equals("None") && header().get(index).contains(".")) {
        return "";
      }
      Matcher single = SINGLE.matcher(cell);
      return single.matches() ? single.group(single.group(1) == null ? 2 : 1) : cell;
    }
  }
}
