/** Minimal sets of choices and constraints that clash. Uses {@code answer}. */
package org.hyperjoin.answers.explain;
