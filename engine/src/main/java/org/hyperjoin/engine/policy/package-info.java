/**
 * Which method runs and for how long: the numbers, and the choices made from them and from a
 * network's shape.
 */
package org.hyperjoin.engine.policy;
