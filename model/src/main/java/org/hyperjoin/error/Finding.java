package org.hyperjoin.error;

/**
 * Something in the rules that looks wrong or needless.
 *
 * @param place a sheet and row, or else the name of a constraint or variable
 */
public record Finding(Kind kind, String place, String message) {
  /** What was found. */
  public enum Kind {
    /** There is no solution at all, so nothing else is looked for. */
    UNSATISFIABLE,
    /** A value is in no solution. */
    DEAD_VALUE,
    /** An option has several values, of which only one is possible. */
    FORCED_OPTION,
    /** No constraint names an option. */
    FREE_OPTION,
    /** No solution matches an allowed row. */
    UNUSED_ROW,
    /** Removing a rule alone would change nothing. */
    IMPLIED_RULE,
    /** Removing a forbidden row alone would change nothing. */
    IMPLIED_ROW,
    /** Some defaults do not go together. */
    CLASHING_DEFAULTS,
    /** A value has no price although others of its option do, or lies in a gap between bands. */
    MISSING_PRICE,
    /** No product has a tier as its first match. */
    UNREACHED_TIER,
    /** A grid has no price for a size that all else allows. */
    MISSING_SIZE,
    /** No product has any of a part, by one of the rows that list it. */
    UNUSED_PART,
    /** A feature that is not mandatory is there whenever its parent is. */
    FALSE_OPTIONAL
  }
}
