package io.visfit.cli;

import io.visfit.data.Column;
import io.visfit.data.Entry;
import io.visfit.data.Text;
import io.visfit.model.Model;
import io.visfit.model.Models;
import io.visfit.model.Parameter;
import io.visfit.model.Settings;
import io.visfit.model.view.Sheet;
import io.visfit.report.Digest;
import io.visfit.report.Tables;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "models",
    description = "Lists the models, or one model's columns, settings and parameters.")
final class ModelsCommand implements Runnable {
  @Spec CommandSpec command;

  @Parameters(paramLabel = "NAME", arity = "0..1", description = "A model.")
  @Nullable String name;

  @Override
  public void run() {
    if (name == null) {
      print(
          List.of("model", "summary"),
          Models.all().values().stream().map(model -> Sheet.row(model.name(), model.summary())));
      return;
    }
    Model model = Models.named(Entry.of("", name, "models"));
    Settings settings = Settings.of(model, Map.of());
    command.commandLine().getOut().println(model.summary() + "\nWith the default settings:\n");
    print(
        List.of("column", "unit or codes", "needed"),
        model.columns(settings).stream()
            .map(
                column ->
                    Sheet.row(
                        column.name(),
                        column.codes().isEmpty()
                            ? column.unit().symbol()
                            : Text.list(column.codes().keySet()),
                        column.presence() == Column.Presence.OPTIONAL ? "no" : "yes")));
    print(
        List.of("setting", "default", "meaning"),
        model.settings().stream()
            .map(
                setting ->
                    Sheet.row(
                        setting.name(),
                        setting.fallback().map(Object::toString).orElse(""),
                        setting.meaning())));
    print(
        List.of("parameter", "default", "unit", "meaning"),
        model.parameters(settings).stream()
            .map(
                parameter ->
                    Sheet.row(
                        parameter.name(),
                        byDefault(parameter),
                        parameter.unit(),
                        parameter.meaning())));
  }

  private static String byDefault(Parameter parameter) {
    return parameter.fixed().isPresent()
        ? "fixed at " + Text.exact(parameter.fixed().getAsDouble())
        : Text.rounded(parameter.range().low(), 3)
            + " to "
            + Text.rounded(parameter.range().high(), 3)
            + (parameter.logScale() ? ", log" : "")
            + (parameter.per().isEmpty() ? "" : ", per " + Text.list(parameter.per()));
  }

  private void print(List<String> columns, Stream<List<Object>> rows) {
    command
        .commandLine()
        .getOut()
        .println(Digest.aligned(Tables.of(new Sheet("", "", columns, rows.toList()))));
  }
}
