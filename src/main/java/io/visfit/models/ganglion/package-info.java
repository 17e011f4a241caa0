/**
 * The linear filters of retinal ganglion cells, in space and in time, which several models share.
 */
package io.visfit.models.ganglion;
