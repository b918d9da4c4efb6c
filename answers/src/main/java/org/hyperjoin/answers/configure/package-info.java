/**
 * A configurator's clicks. On a circuit, one pass up and one down give every value's state and
 * least price. The same with a penalty on each lost default gives the proposal, and with one on
 * each broken choice a repair. Without a circuit, probing gives the states, and the optimiser runs
 * once for each least price.
 */
package org.hyperjoin.answers.configure;
