/**
 * What every stage works under: the settings, the policy, the clock, and where to report. Uses only
 * {@code policy}.
 */
package org.hyperjoin.engine.run;
