package io.visfit.model;

import io.visfit.data.Entry;
import io.visfit.data.InputException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A fit file's {@code [settings]} table, checked against what the model declares. */
public final class Settings {
  private final List<Setting<?>> declared;
  private final Entry table;

  public Settings(List<Setting<?>> declared, Entry table) {
    this.declared = declared;
    this.table = table.allowing(declared.stream().map(Setting::name).toList());
    declared.forEach(this::find);
  }

  /** The model's defaults, but for the given values. */
  public static Settings of(Model model, Map<String, ?> values) {
    return new Settings(model.settings(), Entry.of("settings", values, model.name()));
  }

  /** The value given, or else the default; an error if there is neither. */
  public <T> T get(Setting<T> setting) {
    return find(setting)
        .orElseThrow(
            () ->
                table.fault(
                    "The setting \"" + setting.name() + "\" is missing.",
                    "Add it under [settings]. " + setting.meaning() + "."));
  }

  public <T> Optional<T> find(Setting<T> setting) {
    return entry(setting).map(setting.reader());
  }

  /** A complaint about a setting, at the place where it was written. */
  public InputException fault(Setting<?> setting, String cause, String remedy) {
    return entry(setting).orElse(table).fault(cause, remedy);
  }

  /** Every setting with its default filled in, for the run's record. */
  public Map<String, Object> resolved() {
    Map<String, Object> resolved = new TreeMap<>();
    declared.forEach(
        setting -> entry(setting).ifPresent(entry -> resolved.put(setting.name(), entry.plain())));
    return resolved;
  }

  private Optional<Entry> entry(Setting<?> setting) {
    return table
        .find(setting.name())
        .or(
            () ->
                setting
                    .fallback()
                    .map(
                        value ->
                            Entry.of(
                                Entry.join(table.key(), setting.name()), value, table.place())));
  }
}
