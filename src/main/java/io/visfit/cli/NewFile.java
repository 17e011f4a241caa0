package io.visfit.cli;

import io.visfit.data.InputException;
import io.visfit.data.Text;
import java.nio.file.Files;
import java.nio.file.Path;

/** Guards a file that a command is about to write. */
final class NewFile {
  private NewFile() {}

  static void require(Path file, boolean force) {
    if (Files.isDirectory(file) || (Files.exists(file) && !force)) {
      throw new InputException(
          Text.path(file),
          "This exists already.",
          "Name a new file with --out, or replace a file with --force.");
    }
  }
}
