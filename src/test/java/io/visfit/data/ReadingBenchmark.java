package io.visfit.data;

import io.visfit.testing.Jvm;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Reads 1 and 10 million synthetic fixations, each in a fresh Java whose heap is in proportion to
 * the rows: {@code scripts/java io.visfit.data.ReadingBenchmark}.
 */
public final class ReadingBenchmark {
  private static final int HEAP_MB_PER_MILLION = 150;

  private ReadingBenchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length > 0) {
      measure(Path.of(arguments[0]));
      return;
    }
    System.out.println("rows        CPU s  wall s  held MB  peak process MB");
    Path file = Files.createTempFile("synthetic", ".csv");
    try {
      for (int millions : new int[] {1, 10}) {
        write(file, millions * 1_000_000);
        System.out.print(
            Jvm.run(
                "-Xmx" + millions * HEAP_MB_PER_MILLION + "m",
                ReadingBenchmark.class,
                List.of(file.toString())));
      }
    } finally {
      Files.delete(file);
    }
  }

  private static void write(Path file, int rows) throws IOException {
    Random random = new Random(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("subject,stimulus,duration,x,y\n");
      for (int row = 0; row < rows; row++) {
        out.write(
            "s"
                + random.nextInt(100)
                + ",scene"
                + random.nextInt(1000)
                + ".jpg,"
                + (80 + random.nextInt(600))
                + ","
                + random.nextInt(1920)
                + "."
                + random.nextInt(10)
                + ","
                + random.nextInt(1080)
                + "."
                + random.nextInt(10)
                + "\n");
      }
    }
  }

  private static void measure(Path file) throws IOException {
    List<Column> columns =
        Reads.FIXATIONS.stream()
            .map(
                column ->
                    column.role() == Column.Role.RESPONSE ? column.typically(10, 20_000) : column)
            .toList();
    double cpu = Jvm.cpuSeconds();
    long start = System.nanoTime();
    TrialTable trials = Reads.read(file, columns).trials();
    double wall = (System.nanoTime() - start) / 1e9;
    cpu = Jvm.cpuSeconds() - cpu;
    System.gc();
    long held = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20;
    System.out.printf(
        Locale.ROOT, "%,-10d %6.1f %7.1f %8d %16s%n", trials.size(), cpu, wall, held, peak());
  }

  /** The most memory that the process has held; only Linux tells. */
  private static String peak() throws IOException {
    Path status = Path.of("/proc/self/status");
    return (Files.exists(status) ? Files.readAllLines(status) : List.<String>of())
        .stream()
            .filter(line -> line.startsWith("VmHWM"))
            .map(line -> String.valueOf(Long.parseLong(line.replaceAll("\\D", "")) >> 10))
            .findFirst()
            .orElse("unknown");
  }
}
