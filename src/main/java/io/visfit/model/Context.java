package io.visfit.model;

import io.visfit.annotation.Internal;
import io.visfit.compute.Workers;
import io.visfit.data.TrialTable;
import java.nio.file.Path;
import java.util.function.Consumer;

/** What a model is given to prepare itself. */
public final class Context {
  private final Settings settings;
  private final TrialTable design;
  private final Workers workers;
  private final Consumer<Path> inputs;

  /**
   * Gathers the parts.
   *
   * @hidden
   */
  @Internal
  public Context(Settings settings, TrialTable design, Workers workers, Consumer<Path> inputs) {
    this.settings = settings;
    this.design = design;
    this.workers = workers;
    this.inputs = inputs;
  }

  /** {@return the study's settings} */
  public Settings settings() {
    return settings;
  }

  /**
   * {@return the condition columns of all trials} Responses are withheld, so none can leak into a
   * fit.
   */
  public TrialTable design() {
    return design;
  }

  /**
   * {@return what must be told of each file that the model reads} The run then records the file's
   * fingerprint, and sends it to a cluster's workers.
   */
  public Consumer<Path> inputs() {
    return inputs;
  }

  /**
   * Threads for slow preparation.
   *
   * @hidden
   */
  @Internal
  public Workers workers() {
    return workers;
  }
}
