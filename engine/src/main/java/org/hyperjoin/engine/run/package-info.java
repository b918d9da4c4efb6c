/**
 * What every stage works under: the options, the policy, the meter, and what the question needs of
 * each variable.
 */
package org.hyperjoin.engine.run;
