package io.visfit.release;

import io.visfit.Visfit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** The archive that {@code mvn package} made. */
final class Archive {
  private Archive() {}

  /** Unpacks it below a folder whose name has spaces, and returns its top folder. */
  static Path unpack(Path scratch) throws IOException {
    String name = "visfit-" + Visfit.version();
    Path folder = scratch.resolve("my lab's tools");
    try (ZipFile zip = ZipFile.builder().setPath(Path.of("target", name + ".zip")).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        if (!entry.isDirectory()) {
          Path file = folder.resolve(entry.getName());
          Files.createDirectories(file.getParent());
          Files.copy(zip.getInputStream(entry), file);
          file.toFile().setExecutable((entry.getUnixMode() & 0b1000000) != 0);
        }
      }
    }
    return folder.resolve(name);
  }
}
