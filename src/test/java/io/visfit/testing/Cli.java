package io.visfit.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.visfit.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** Runs the command line in this process, as a user would, and keeps what it printed. */
public record Cli(int status, String out, String err) {

  public static Cli run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    return new Cli(status, out.toString(), err.toString());
  }

  /** Runs a command that must succeed. */
  public static Cli ok(Object... arguments) {
    Cli result = run(arguments);
    assertThat(result.status()).as(result.err()).isZero();
    return result;
  }

  /** Runs a command that must be refused with status 2 and one line, and returns that line. */
  public static String refusal(Object... arguments) {
    Cli result = run(arguments);
    assertThat(result.status()).as(result.out() + result.err()).isEqualTo(2);
    assertThat(result.err().lines()).hasSize(1);
    return result.err();
  }
}
