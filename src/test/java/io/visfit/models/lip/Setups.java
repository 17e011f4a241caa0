package io.visfit.models.lip;

import io.visfit.model.Settings;
import io.visfit.model.Values;
import java.util.HashMap;
import java.util.Map;

/** Parameter values for tests. */
final class Setups {
  private Setups() {}

  /** The demo's values, but for the given ones. */
  static Values values(Map<String, Double> changed) {
    Lip lip = new Lip();
    Settings settings = Settings.of(lip, Map.of());
    Map<String, Double> values = new HashMap<>(lip.typical(settings));
    lip.parameters(settings).forEach(p -> p.fixed().ifPresent(v -> values.put(p.name(), v)));
    values.putAll(changed);
    return new Values(values);
  }
}
