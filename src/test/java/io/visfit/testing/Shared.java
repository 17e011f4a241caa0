package io.visfit.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Real recordings and reference values, which are not part of the project. */
public final class Shared {
  private Shared() {}

  /** A file under {@code ../shared}; the test is skipped, visibly, where it is absent. */
  public static Path path(String name) {
    Path file = Path.of("..", "shared", name).toAbsolutePath().normalize();
    Assumptions.assumeTrue(Files.exists(file), "needs ../shared/" + name);
    return file;
  }
}
