/** The spatial leaky competing accumulator of Zemliak and MacInnes (2022). */
package io.visfit.models.slca;
