/** What every stage works under: the settings, the policy, the clock, and where to report. */
package org.hyperjoin.solver.run;
