package io.visfit.testing;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.stream.Stream;

/** A rival program that answers each line with a line of numbers. */
public final class Piped implements AutoCloseable {
  /** A Python that has SciPy and Brian2. */
  public static final String PYTHON = System.getenv().getOrDefault("PYTHON", "python3");

  private final Process process;
  private final PrintWriter input;

  public Piped(Object... command) {
    try {
      process =
          new ProcessBuilder(Stream.of(command).map(Object::toString).toList())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    input = new PrintWriter(process.outputWriter(), true);
  }

  public void tell(Object line) {
    input.println(line);
  }

  public double[] hear() {
    String line =
        process
            .inputReader()
            .lines()
            .findFirst()
            .orElseThrow(
                () -> new IllegalStateException("The rival ended early; see its message above."));
    return Stream.of(line.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  @Override
  public void close() {
    process.destroy();
  }
}
