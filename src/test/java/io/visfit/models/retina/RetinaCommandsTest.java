package io.visfit.models.retina;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.visfit.data.Sha256;
import io.visfit.examples.RetinaExample;
import io.visfit.testing.Cli;
import io.visfit.testing.TestFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RetinaCommandsTest {
  private static final String EXAMPLE = "fits/retina-example.toml";

  @TempDir Path folder;

  private Path fit(String name, int evaluations, String spikes) {
    Path run = folder.resolve(name);
    Cli.ok(
        "fit",
        EXAMPLE,
        "--out",
        run,
        "--set",
        "search.evaluations=" + evaluations,
        "--set",
        "data.path=" + spikes,
        "--set",
        "fit.intervals=none");
    return run;
  }

  @Test
  void aCellOfAnotherSimulatorIsRecovered() {
    Path run = fit("run", 900, "data/synthetic-spikes/synthetic-cell.txt");
    Map.of(
            "first_peak", RetinaExample.FIRST_PEAK,
            "second_peak", RetinaExample.SECOND_PEAK,
            "second_weight", RetinaExample.SECOND_WEIGHT,
            "gain", RetinaExample.GAIN,
            "threshold", RetinaExample.THRESHOLD)
        .forEach(
            (name, truth) ->
                assertThat(TestFiles.value(run.resolve("parameters.csv"), "parameter", name))
                    .as(name)
                    .isCloseTo(truth, within(0.1 * Math.abs(truth))));
    assertThat(TestFiles.value(run.resolve("scores.csv"), "split", "test", "metric", "correlation"))
        .isGreaterThan(0.85);

    Path simulated = folder.resolve("simulated.csv");
    Cli.ok("simulate", EXAMPLE, "--params", run, "--trials", 1, "--out", simulated);
    Path again =
        TestFiles.write(
            folder.resolve("again.toml"),
            TestFiles.read(Path.of(EXAMPLE))
                .replaceAll("(?m)^spikes.*|(?s)\\[split.*", "")
                .replace("../data/synthetic-spikes/synthetic-cell.txt", "simulated.csv")
                .replace(
                    "../data", Path.of("data").toAbsolutePath().toString().replace('\\', '/')));
    Cli.ok("score", again, "--params", run, "--out", folder.resolve("again"));
    assertThat(TestFiles.value(folder.resolve("again/scores.csv"), "metric", "bits_per_spike"))
        .isCloseTo(
            TestFiles.value(
                run.resolve("scores.csv"), "split", "train", "metric", "bits_per_spike"),
            within(0.25));
  }

  @Test
  void heldOutSpikesNeverReachTheSearch() {
    String all = "data/synthetic-spikes/synthetic-cell.txt";
    // The last 2 s of every 8 are the repeated segment.
    String kept =
        TestFiles.read(Path.of(all))
            .lines()
            .skip(1)
            .filter(time -> Double.parseDouble(time) % 8 < 6)
            .collect(Collectors.joining("\n"));
    Path silent = fit("silent", 40, TestFiles.write(folder.resolve("cell.txt"), kept).toString());
    assertThat(silent.resolve("parameters.csv"))
        .hasSameTextualContentAs(fit("all", 40, all).resolve("parameters.csv"));
  }

  @Test
  void lobesInTheWrongOrderAreFlagged() {
    assertThat(
            Cli.ok(
                    "fit",
                    EXAMPLE,
                    "--out",
                    folder,
                    "--set",
                    "search.evaluations=20",
                    "--set",
                    "fit.intervals=none",
                    "--set",
                    "parameters.first_peak=110",
                    "--set",
                    "parameters.second_peak=50")
                .out())
        .contains("peaks before the first");
  }

  @Test
  void aStimulusThatDoesNotGoWithTheFramesIsRefused() {
    Path few = TestFiles.write(folder.resolve("few.txt"), "0\n0.02\n0.04\n");
    assertThat(Cli.refusal("check", EXAMPLE, "--set", "settings.stimulus=" + few))
        .contains("3 values for 4,000 frames");
    assertThat(Cli.refusal("check", EXAMPLE, "--set", "settings.frames=" + few))
        .contains("not within the frames");
    assertThat(Cli.refusal("check", EXAMPLE, "--set", "settings.time_unit=ms"))
        .contains("unit looks wrong");
  }

  private double figure(String variant, String column) {
    return Double.parseDouble(
        TestFiles.rows(folder.resolve("run/variants.csv"), "variant", variant).get(0).get(column));
  }

  @Test
  void theResponseFadesWithStillEyesAndLastsWithMovingOnes() {
    Cli.ok(
        "demo",
        "retina",
        "--out",
        folder.resolve("run"),
        "--set",
        "settings.cells=40",
        "--set",
        "settings.duration=1500");
    for (String kind : List.of("ON", "OFF")) {
      double blank = figure(kind + " still", "blank_rate");
      assertThat(figure(kind + " still", "onset_rate")).isGreaterThan(2 * blank);
      assertThat(figure(kind + " still", "late_rate")).isCloseTo(blank, within(0.15 * blank));
      assertThat(figure(kind + " still", "late_edges")).isCloseTo(0.5, within(0.07));
      assertThat(figure(kind + " moving", "late_rate")).isGreaterThan(3 * blank);
      assertThat(figure(kind + " moving", "late_edges")).isGreaterThan(0.75);
    }
  }

  @Test
  void aRecordedTraceMovesTheEyeAndBothFilesAreFingerprinted() {
    Path gaze =
        TestFiles.write(folder.resolve("gaze.csv"), "time,x,y\n1000,2,1\n1200,,\n1600,2.5,0.75\n");
    Path image = Path.of("data/synthetic-fixations/maps/synthetic1_smap.png");
    Path run = folder.resolve("run");
    assertThat(
            Cli.ok(
                    "demo",
                    "retina",
                    "--out",
                    run,
                    "--set",
                    "settings.cells=16",
                    "--set",
                    "settings.gaze=" + gaze,
                    "--set",
                    "settings.image=" + image)
                .out())
        .contains("1 sample", "ends after 600 ms");
    Map<String, String> half = TestFiles.rows(run.resolve("eye-path.csv"), "time", "300").get(0);
    assertThat(Double.parseDouble(half.get("x"))).isCloseTo(72, within(1e-9));
    assertThat(Double.parseDouble(half.get("y"))).isCloseTo(-36, within(1e-9));
    assertThat(TestFiles.read(run.resolve("run.json"))).contains(Sha256.of(gaze), Sha256.of(image));

    TestFiles.write(gaze, "time,x,y\n0,0,0\n1.5,1,1\n");
    assertThat(
            Cli.refusal(
                "demo",
                "retina",
                "--out",
                folder.resolve("other"),
                "--set",
                "settings.gaze=" + gaze))
        .contains("units");
  }
}
