package io.visfit.cli;

import io.visfit.data.Text;
import io.visfit.run.Driver;
import io.visfit.store.Json;
import io.visfit.study.Understanding;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Reads everything and says what it understood.")
final class CheckCommand implements Runnable {
  @Parameters(paramLabel = "FIT", description = "The fit file.")
  Path fit;

  @Option(names = "--json", description = "Prints JSON.")
  boolean json;

  @Mixin Common common;

  @Override
  public void run() {
    try (Driver driver = common.driver(null, false, Optional.empty())) {
      Understanding found = driver.check(common.read(fit));
      if (json) {
        common.terminal().out().print(Json.pretty(found));
      } else {
        print(found, common.terminal().out());
      }
    }
  }

  private static void print(Understanding found, PrintWriter out) {
    out.println("Model:      " + found.model() + " " + found.settings());
    out.println(
        "Rows:       "
            + Text.count(found.rowsRead())
            + " read, "
            + Text.count(found.rowsKept())
            + " kept");
    found
        .leftOut()
        .forEach(
            rows ->
                out.println(
                    "Left out:   "
                        + Text.count(rows.count())
                        + " because "
                        + rows.reason()
                        + " (first at "
                        + String.join(", ", rows.first())
                        + ")"));
    out.println(
        "Subjects:   " + (found.subjects() == 0 ? "not named" : Text.count(found.subjects())));
    out.println("Conditions: " + Text.count(found.conditions()));
    found
        .means()
        .forEach(
            (name, mean) ->
                out.println(
                    ("Mean:       "
                            + name
                            + " "
                            + Text.rounded(mean, 5)
                            + " "
                            + found.units().get(name))
                        .stripTrailing()));
    out.println(
        "Fits:       "
            + found.jobs()
            + ", on "
            + Text.count(found.trainingRows())
            + " training and "
            + Text.count(found.testRows())
            + " test trials");
    out.println("Loss:       " + found.loss());
    out.println("Free:       " + String.join(", ", found.free()));
    out.println("Fixed:      " + String.join(", ", found.fixed()));
    out.println("Kernel:     " + found.kernel());
    found.problems().forEach(problem -> out.println("Cannot fit " + problem));
  }
}
