/** Argument parsing and printing. The commands and their flags are the interface. */
@Internal
package io.visfit.cli;

import io.visfit.annotation.Internal;
