/** Figures and tables as plain data. Models and studies describe them; the report draws them. */
@Internal
package io.visfit.model.view;

import io.visfit.annotation.Internal;
