package io.visfit.models.semd;

import java.util.List;
import java.util.stream.IntStream;

/** Keeps a figure's file small by drawing an even sample of its dots. */
final class Thinned {
  static final int MOST_DOTS = 2000;

  private Thinned() {}

  static <T> List<T> of(List<T> all) {
    return all.size() <= MOST_DOTS
        ? all
        : IntStream.range(0, MOST_DOTS)
            .mapToObj(i -> all.get((int) ((long) i * all.size() / MOST_DOTS)))
            .toList();
  }
}
