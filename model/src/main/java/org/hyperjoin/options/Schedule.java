package org.hyperjoin.options;

/** The order of work of JAS and CJAS. */
public enum Schedule {
  /** Each node is one join of everything that meets in it. */
  ALL_AT_ONCE,
  /** Each cover is joined and projected, and then semi-joins run upward. */
  PAPER
}
