/** The mark that tells visfit's insides from its public API. */
package io.visfit.annotation;
