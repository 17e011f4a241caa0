/**
 * The linear filters of retinal ganglion cells, in space and in time, which several models share.
 */
@Internal
package io.visfit.models.ganglion;

import io.visfit.annotation.Internal;
