/** What the models of a timed choice between two responses share. */
@Internal
package io.visfit.models.choice;

import io.visfit.annotation.Internal;
