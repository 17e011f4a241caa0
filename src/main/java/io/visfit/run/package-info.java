/**
 * Carries out a request from the command line or the library: stages, the run folder, shards and
 * the cluster.
 */
@Internal
package io.visfit.run;

import io.visfit.annotation.Internal;
