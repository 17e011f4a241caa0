/** Distances between a model and trials. */
@Internal
package io.visfit.loss;

import io.visfit.annotation.Internal;
