/**
 * Statistics on the estimates of many fits: do groups differ, and what do the estimates go with?
 */
package io.visfit.study.groups;
