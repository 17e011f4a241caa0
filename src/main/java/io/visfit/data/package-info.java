/** Turns files into typed, immutable trials. */
package io.visfit.data;
