/** The papers that the built-in models come from. */
@Internal
package io.visfit.models.papers;

import io.visfit.annotation.Internal;
