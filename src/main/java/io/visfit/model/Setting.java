package io.visfit.model;

import io.visfit.data.Entry;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/**
 * A key of the fit file's {@code [settings]} table.
 *
 * @param fallback the default as a fit file would give it; empty if there is none
 * @param reader checks an entry and turns it into the value
 * @param <T> the value's type
 */
public record Setting<T>(
    String name, String meaning, Optional<Object> fallback, Function<Entry, T> reader) {

  public static <T> Setting<T> of(
      String name, String meaning, Object fallback, Function<Entry, T> reader) {
    return new Setting<>(name, meaning, Optional.of(fallback), reader);
  }

  public static <T> Setting<T> withoutDefault(
      String name, String meaning, Function<Entry, T> reader) {
    return new Setting<>(name, meaning, Optional.empty(), reader);
  }

  /** A choice among an enum's constants, written in lower case. */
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
