/** What every stage works under: the settings, the budgets, the clock, and where to report. */
package org.hyperjoin.solver.run;
