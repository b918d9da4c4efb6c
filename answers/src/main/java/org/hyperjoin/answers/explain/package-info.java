/**
 * Minimal sets of choices and constraints that clash, by QuickXplain. It begins with the
 * constraints that a refutation has touched, or else with the nearest.
 */
package org.hyperjoin.answers.explain;
