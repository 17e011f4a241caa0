package io.visfit.annotation;

import java.lang.annotation.Documented;

/**
 * A package, type or member that is public only for visfit's own use. It may change or go in any
 * release.
 */
@Documented
public @interface Internal {}
