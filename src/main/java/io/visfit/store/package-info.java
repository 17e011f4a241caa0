/** The run folder: atomic writes, checkpoints and provenance. */
@Internal
package io.visfit.store;

import io.visfit.annotation.Internal;
