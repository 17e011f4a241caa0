/** Argument parsing and printing. Internal; the commands and their flags are the interface. */
package io.visfit.cli;
