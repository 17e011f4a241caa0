package io.visfit.model;

import io.visfit.annotation.Internal;
import io.visfit.data.Entry;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/**
 * A key of the fit file's {@code [settings]} table.
 *
 * @param name the key
 * @param meaning a few words for the user
 * @param fallback the default as a fit file would give it; empty if there is none
 * @param reader checks an entry and turns it into the value
 * @param <T> the value's type
 */
public record Setting<T>(
    String name, String meaning, Optional<Object> fallback, Function<Entry, T> reader) {

  /**
   * Takes every part; use the factories.
   *
   * @hidden
   */
  @Internal
  public Setting {}

  /**
   * Checks an entry and turns it into the value.
   *
   * @hidden
   */
  @Internal
  @Override
  public Function<Entry, T> reader() {
    return reader;
  }

  /**
   * Declares a number.
   *
   * @param name the key
   * @param meaning a few words for the user
   * @param fallback the default
   * @return the setting
   */
  public static Setting<Double> number(String name, String meaning, double fallback) {
    return of(name, meaning, fallback, Entry::number);
  }

  /**
   * Declares a file or folder, relative to the fit file. It has no default.
   *
   * @param name the key
   * @param meaning a few words for the user
   * @return the setting
   */
  public static Setting<Path> path(String name, String meaning) {
    return withoutDefault(name, meaning, Entry::path);
  }

  /**
   * Declares a setting with a reader of its own.
   *
   * @hidden
   */
  @Internal
  public static <T> Setting<T> of(
      String name, String meaning, Object fallback, Function<Entry, T> reader) {
    return new Setting<>(name, meaning, Optional.of(fallback), reader);
  }

  /**
   * Declares one that has no default.
   *
   * @hidden
   */
  @Internal
  public static <T> Setting<T> withoutDefault(
      String name, String meaning, Function<Entry, T> reader) {
    return new Setting<>(name, meaning, Optional.empty(), reader);
  }

  /**
   * Declares a choice among an enum's constants, written in lower case.
   *
   * @param name the key
   * @param meaning a few words for the user
   * @param fallback the default
   * @param <E> the enum
   * @return the setting
   */
  public static <E extends Enum<E>> Setting<E> choice(String name, String meaning, E fallback) {
    Map<String, E> choices = new LinkedHashMap<>();
    for (E constant : fallback.getDeclaringClass().getEnumConstants()) {
      choices.put(constant.name().toLowerCase(Locale.ROOT), constant);
    }
    return of(
        name,
        meaning + ": " + String.join(", ", choices.keySet()),
        fallback.name().toLowerCase(Locale.ROOT),
        entry -> Objects.requireNonNull(choices.get(entry.choice(choices.keySet()))));
  }
}
