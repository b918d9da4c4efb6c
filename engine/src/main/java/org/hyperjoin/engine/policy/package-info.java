/**
 * Which method runs and for how long: the numbers, and the choices made from them and from a
 * network's shape. Uses no other package of the solver.
 */
package org.hyperjoin.engine.policy;
