package org.hyperjoin.options;

/** The form in which an engine holds tables. */
public enum Compression {
  /** Ctuple diagrams. */
  DIAGRAM,
  /** Flat ctuples from a decision tree. */
  MAXFREQ,
  /** Sliced entries chosen by savings. */
  FPTCM,
  /** Sliced entries chosen by compression rate. */
  FPTCM_PLUS,
  /** Plain tuples. */
  NONE
}
