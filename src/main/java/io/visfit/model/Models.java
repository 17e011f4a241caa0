package io.visfit.model;

import io.visfit.data.Entry;
import io.visfit.data.InputException;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.SortedMap;
import java.util.TreeMap;

/** The models on the class path. Built-in ones are found exactly as a user's own are. */
public final class Models {
  private Models() {}

  /** All models by name, through the thread's context class loader. */
  public static SortedMap<String, Model> all() {
    SortedMap<String, Model> models = new TreeMap<>();
    for (Model model : ServiceLoader.load(Model.class)) {
      if (models.put(model.name(), model) != null) {
        throw new InputException(
            model.getClass().getName(),
            "Another model is also called \"" + model.name() + "\".",
            "Rename one of them.");
      }
    }
    return models;
  }

  public static Model named(Entry name) {
    SortedMap<String, Model> models = all();
    return Objects.requireNonNull(models.get(name.choice(models.keySet())));
  }
}
