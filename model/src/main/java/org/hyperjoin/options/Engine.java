package org.hyperjoin.options;

/** The method that solves a problem. */
public enum Engine {
  /** Simplifies, joins where relations stay small, and searches elsewhere. */
  AUTO,
  /** Joins compressed relations along a decomposition. */
  CJAS,
  /** Joins plain tables along a decomposition. */
  JAS,
  /** Graph-based backjumping. */
  GBJ,
  /** Search that maintains arc consistency. */
  MAC,
  /** Backtracking on a tree decomposition, with goods and nogoods. */
  BTD
}
