package io.visfit.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpikingExamplesTest {
  @Test
  void shippedEventsAndSpikesAreWhatTheGeneratorsWrite(@TempDir Path folder) throws IOException {
    SemdExample.write(folder.resolve("synthetic-events"));
    RetinaExample.write(folder.resolve("synthetic-spikes"));
    for (String file :
        List.of(
            "events/events.csv",
            "events/motion.csv",
            "spikes/stimulus.txt",
            "spikes/frames.txt",
            "spikes/synthetic-cell.txt")) {
      assertThat(folder.resolve("synthetic-" + file))
          .hasSameTextualContentAs(Path.of("data", "synthetic-" + file));
    }
  }
}
