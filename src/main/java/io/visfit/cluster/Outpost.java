package io.visfit.cluster;

import io.visfit.store.Json;
import io.visfit.study.Errand;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** What runs in a worker's Java: it opens each parcel once, and then answers errands. */
final class Outpost {
  private static final Map<String, Errand.Desk> DESKS = new ConcurrentHashMap<>();

  private Outpost() {}

  /**
   * Errand and reply are JSON. {@code scratch} is a folder that is removed when the worker ends.
   */
  static String answer(String parcelId, Supplier<byte[]> parcel, Path scratch, String errand) {
    try {
      return Json.compact(
          DESKS
              .computeIfAbsent(parcelId, id -> open(parcel.get(), scratch))
              .run(Json.read(errand, Errand.class)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Errand.Desk open(byte[] parcel, Path scratch) {
    try {
      return Json.read(parcel, Parcel.class)
          .open(Files.createTempDirectory(scratch, "visfit").toRealPath());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
