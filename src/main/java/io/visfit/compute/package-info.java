/** Runs batches of work on threads, and derives the seeds that keep results independent of them. */
@Internal
package io.visfit.compute;

import io.visfit.annotation.Internal;
