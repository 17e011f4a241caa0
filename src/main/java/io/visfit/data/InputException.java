package io.visfit.data;

import io.visfit.annotation.Internal;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** A fault in the user's input. Its message names the place, the cause and the remedy. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /**
   * Describes a fault.
   *
   * @param place the file, with the line, key or column where known
   * @param cause what is wrong, as a sentence
   * @param remedy what to do, as a sentence
   */
  public InputException(String place, String cause, String remedy) {
    super(place + ": " + cause + " " + remedy);
  }

  private InputException(String message) {
    super(message);
  }

  /**
   * A fault that was put into words elsewhere.
   *
   * @hidden
   */
  @Internal
  public static InputException relayed(String message) {
    return new InputException(message);
  }

  /**
   * A file that the system would not read.
   *
   * @hidden
   */
  @Internal
  public static InputException unreadable(Path file, IOException cause) {
    if (cause instanceof CharacterCodingException) {
      return new InputException(
          Text.path(file),
          "Some bytes spell no letter in the file's encoding.",
          "Save it as UTF-8, or name its code page under [data], as in encoding = \"windows-1251\".");
    }
    boolean missing = !Files.exists(file);
    InputException fault =
        new InputException(
            Text.path(file),
            missing
                ? "There is no such file."
                : "The file cannot be read ("
                    + Objects.requireNonNullElse(cause.getMessage(), "it ends early")
                    + ").",
            missing ? "Check the path." : "Check that it is a whole file that you may read.");
    fault.initCause(cause);
    return fault;
  }
}
