package io.visfit.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void nestedBatchesKeepTheirOrderOnNoMoreThreadsThanAskedFor() {
    Set<Thread> used = ConcurrentHashMap.newKeySet();
    try (Workers workers = Workers.of(2)) {
      List<List<Integer>> table =
          workers.map(
              20,
              i ->
                  workers.map(
                      30,
                      j -> {
                        used.add(Thread.currentThread());
                        return 30 * i + j;
                      }));
      assertThat(table.stream().flatMap(List::stream))
          .isEqualTo(IntStream.range(0, 600).boxed().toList());
    }
    assertThat(used).hasSizeBetween(1, 2);
  }

  @Test
  void aTasksOwnExceptionReachesTheCaller() {
    RuntimeException thrown = new IllegalStateException("seven");
    try (Workers workers = Workers.of(2)) {
      assertThatThrownBy(
              () ->
                  workers.map(
                      10,
                      i -> {
                        if (i == 7) {
                          throw thrown;
                        }
                        return i;
                      }))
          .isSameAs(thrown);
    }
  }
}
