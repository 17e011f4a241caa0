package io.visfit.model;

import io.visfit.annotation.Internal;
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

  /**
   * Checks a table against the declared settings.
   *
   * @hidden
   */
  @Internal
  public Settings(List<Setting<?>> declared, Entry table) {
    this.declared = declared;
    this.table = table.allowing(declared.stream().map(Setting::name).toList());
    declared.forEach(this::find);
  }

  /**
   * The model's defaults, but for the given values.
   *
   * @hidden
   */
  @Internal
  public static Settings of(Model model, Map<String, ?> values) {
    return new Settings(model.settings(), Entry.of("settings", values, model.name()));
  }

  /**
   * Looks up a setting.
   *
   * @param setting one that the model declares
   * @param <T> its type
   * @return the value given, or else the default
   * @throws InputException if there is neither
   */
  public <T> T get(Setting<T> setting) {
    return find(setting)
        .orElseThrow(
            () ->
                table.fault(
                    "The setting \"" + setting.name() + "\" is missing.",
                    "Add it under [settings]. " + setting.meaning() + "."));
  }

  /**
   * The value given, or else the default, if there is one.
   *
   * @hidden
   */
  @Internal
  public <T> Optional<T> find(Setting<T> setting) {
    return entry(setting).map(setting.reader());
  }

  /**
   * Words a complaint about a setting, at the place where it was written.
   *
   * @param setting the setting
   * @param cause what is wrong, as a sentence
   * @param remedy what to do, as a sentence
   * @return the exception to throw
   */
  public InputException fault(Setting<?> setting, String cause, String remedy) {
    return entry(setting).orElse(table).fault(cause, remedy);
  }

  /**
   * Every setting with its default filled in, for the run's record.
   *
   * @hidden
   */
  @Internal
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
