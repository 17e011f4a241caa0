/** Evolution over the unit cube. Knows no model and no file. */
@Internal
package io.visfit.search;

import io.visfit.annotation.Internal;
