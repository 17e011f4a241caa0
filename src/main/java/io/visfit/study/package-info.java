/** From a fit file to jobs to results. */
@Internal
package io.visfit.study;

import io.visfit.annotation.Internal;
