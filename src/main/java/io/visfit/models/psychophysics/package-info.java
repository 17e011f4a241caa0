/**
 * The descriptive and the V1 models of tilt judgements and contrast detection, after Wang, Yu, Fu,
 * Tzvetanov and Zhou (2018). Equation numbers are theirs.
 */
package io.visfit.models.psychophysics;
