package io.visfit.store;

import io.visfit.data.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;

/**
 * Writes a file so that, whatever happens, it holds either all of the old content or all of the
 * new.
 */
public final class AtomicFile {
  /** The ending of a file that is still being written. */
  static final String PARTIAL = ".visfit-part";

  private AtomicFile() {}

  public static void write(Path file, String content) {
    Path partial = file.resolveSibling(file.getFileName() + PARTIAL);
    try {
      Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
      try (FileChannel channel =
          FileChannel.open(
              partial,
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE,
              StandardOpenOption.TRUNCATE_EXISTING)) {
        ByteBuffer bytes = StandardCharsets.UTF_8.encode(content);
        while (bytes.hasRemaining()) {
          channel.write(bytes);
        }
        channel.force(false);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      partial.toFile().delete();
      throw unwritable(file, e);
    }
  }

  static UncheckedIOException unwritable(Path file, IOException cause) {
    return new UncheckedIOException(
        Text.path(file)
            + ": It cannot be written ("
            + cause
            + "). Free some space or check the folder's"
            + " permissions, then run the same command again; finished work is kept.",
        cause);
  }
}
