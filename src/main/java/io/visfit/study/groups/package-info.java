/**
 * Statistics on the estimates of many fits: do groups differ, and what do the estimates go with?
 */
@Internal
package io.visfit.study.groups;

import io.visfit.annotation.Internal;
