/**
 * The last stage: each query, as the calls to an engine and the passes over a circuit that answer
 * it. May use all other stages.
 */
package org.hyperjoin.answers;
