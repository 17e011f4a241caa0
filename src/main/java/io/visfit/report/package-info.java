/** Tables, figures and the HTML page. */
@Internal
package io.visfit.report;

import io.visfit.annotation.Internal;
