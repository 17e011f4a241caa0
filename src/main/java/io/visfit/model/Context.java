package io.visfit.model;

import io.visfit.compute.Workers;
import io.visfit.data.TrialTable;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * What a model is given to prepare itself.
 *
 * @param design the condition columns of all trials; responses are withheld, so none can leak into
 *     a fit
 * @param workers threads for slow preparation
 * @param inputs to be told of each file that the model reads, so that the run records its
 *     fingerprint
 */
public record Context(
    Settings settings, TrialTable design, Workers workers, Consumer<Path> inputs) {}
