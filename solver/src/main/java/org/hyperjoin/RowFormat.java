package org.hyperjoin;

/** How solutions are written, one to a row. Text is in UTF-8. */
public enum RowFormat {
  /** CSV under a header of names. */
  CSV,
  /** A JSON object on each line. */
  JSONL,
  /** CSV whose rows are disjoint ctuples, with sets spelled out as {@code a|b}. */
  CTUPLES,
  /** A workbook with one sheet, which holds about a million rows. */
  XLSX
}
