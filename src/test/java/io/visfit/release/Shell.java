package io.visfit.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.visfit.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A finished process: its exit status, and all that it printed. */
record Shell(int status, String said) {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  /** Starts a command with this test's Java, and sends all that it prints to {@code log}. */
  static Process start(Path folder, Map<String, String> environment, Path log, Object... command)
      throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(command).map(Object::toString).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder
        .environment()
        .merge("PATH", Path.of(JAVA).getParent().toString(), (path, bin) -> bin + ":" + path);
    builder.environment().putAll(environment);
    return builder.start();
  }

  static Shell run(Path folder, Map<String, String> environment, Object... command)
      throws IOException, InterruptedException {
    Path log = Files.createTempFile("visfit", ".log");
    try {
      return finish(start(folder, environment, log, command), log);
    } finally {
      Files.delete(log);
    }
  }

  static Shell finish(Process process, Path log) throws InterruptedException {
    if (!process.waitFor(10, TimeUnit.MINUTES)) {
      kill(process);
    }
    return new Shell(process.waitFor(), TestFiles.read(log));
  }

  /** Ends a process and all that it started, with no chance to tidy up. */
  static void kill(Process process) {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  /** What was printed, after checking that the command succeeded. */
  String ok() {
    assertThat(status).as(said).isZero();
    return said;
  }
}
