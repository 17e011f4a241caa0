package io.visfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.visfit.testing.Cli;
import io.visfit.testing.Line;
import io.visfit.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShardsTest {
  private static final String EACH = "[fit]\neach = ['subject']\n";

  @TempDir Path folder;

  private void shard(String part, Path out, Object... command) {
    Cli.ok(Stream.concat(Stream.of(command), Stream.of("--shard", part, "--out", out)).toArray());
  }

  private static long results(Path run) {
    return Stream.of(run.resolve("state").toFile().list())
        .filter(name -> name.endsWith(".result"))
        .count();
  }

  private void assertMergesToTheWhole(int count, Object... command) {
    Path parts = folder.resolve("parts");
    for (int i = 1; i <= count; i++) {
      shard(i + "/" + count, parts, command);
    }
    Cli.ok("merge", parts);
    Cli.ok(
        Stream.concat(Stream.of(command), Stream.of("--out", folder.resolve("whole"))).toArray());
    assertThat(TestFiles.tables(parts))
        .containsKey("parameters.csv")
        .isEqualTo(TestFiles.tables(folder.resolve("whole")));
    assertThat(results(parts)).as("jobs that the merge had to run").isZero();
    assertThat(results(parts.resolve("shards/1-of-" + count)))
        .isPositive()
        .isLessThan(results(folder.resolve("whole")));
  }

  @Test
  void moreShardsThanJobs() {
    assertMergesToTheWhole(
        4,
        "fit",
        Line.study(folder, 3, 20, EACH),
        "--seed",
        5,
        "--set",
        "parameters.slope={range=[0,4]}");
  }

  @Test
  void aBootstrapIsDividedByItsRefits() {
    assertMergesToTheWhole(
        3, "fit", Line.study(folder, 2, 20, EACH + "intervals = 'bootstrap'\nsamples = 20"));
  }

  @Test
  void pooledFoldsStayWhole() {
    assertMergesToTheWhole(
        2, "cv", Line.study(folder, 3, 20, EACH + "pooling = 'partial'"), "--folds", 2);
  }

  @Test
  void aComparison() {
    Path first = Line.study(folder, 1, 30, "");
    assertMergesToTheWhole(
        3,
        "compare",
        first,
        TestFiles.write(
            folder.resolve("flat.toml"), TestFiles.read(first) + "[parameters]\nslope = 0"),
        "--folds",
        3);
  }

  @Test
  void shardsInSeparateFoldersMergeAfterTheProjectHasMoved() throws IOException {
    Path before = folder.resolve("before");
    Path file = Line.study(before, 2, 20, EACH);
    shard("1/2", before.resolve("a"), "fit", file);
    shard("2/2", before.resolve("b"), "fit", file);
    Path after = Files.move(before, folder.resolve("after"));
    Cli.ok("merge", after.resolve("a"), after.resolve("b"), "--out", after.resolve("run"));
    assertThat(TestFiles.rows(after.resolve("run/parameters.csv"), "parameter", "slope"))
        .hasSize(2);
  }

  @Test
  void mergingNamesWhatIsMissingUnfinishedOrUnlike() {
    Path file = Line.study(folder, 6, 10, EACH);
    Path out = folder.resolve("run");
    assertThat(Cli.refusal("merge", folder)).contains("no shards here");
    shard("1/5", out, "fit", file);
    shard("2/5", out, "fit", file, "--seed", 2);
    shard("3/5", out, "fit", file);
    shard("1/2", out, "fit", file);
    Path record = out.resolve("shards/3-of-5/run.json");
    TestFiles.write(
        record,
        TestFiles.read(record).replaceFirst("\"finished\" : \"[^\"]+", "\"finished\" : \""));
    assertThat(Cli.refusal("merge", out))
        .containsPattern("2-of-5 does not match .*1-of-5: its fit file differs in seed")
        .containsPattern("1-of-2 does not match .*: it is one of 2 shards, not 5")
        .contains("Missing of the 5 shards: 2,4,5.", "Unfinished of the 5 shards: 3.");
    assertThat(out.resolve("parameters.csv")).doesNotExist();
  }

  @Test
  void dataThatChangedSinceAreRefused() {
    Path file = Line.study(folder, 2, 10, EACH);
    shard("1/1", folder.resolve("run"), "fit", file);
    Line.study(folder, 2, 15, EACH);
    assertThat(Cli.refusal("merge", folder.resolve("run")))
        .contains("have changed since", "data files");
  }

  @Test
  void whatCannotBeDividedIsRefused() {
    Path file = Line.study(folder, 3, 10, EACH);
    Path out = folder.resolve("run");
    assertThat(Cli.refusal("fit", file, "--out", out, "--shard", "0/4")).contains("I from 1 to N");
    assertThat(
            Cli.refusal(
                "fit", file, "--out", out, "--shard", "1/2", "--set", "fit.pooling=partial"))
        .contains("cannot be cut into shards");
    assertThat(
            Cli.refusal(
                "fit",
                file,
                "--out",
                out,
                "--shard",
                "1/2",
                "--set",
                "parameters.slope.from=" + file))
        .contains("Fit it first");
    assertThat(out).doesNotExist();
  }
}
