package org.hyperjoin.formats.compiled;

/** The parts of a compiled file, in the order in which those before version 10 hold them. */
enum Section {
  VARIABLES(1),
  OBJECTIVE(1),
  TALLY(2),
  CATALOG(3),
  TREE(4),
  DETAILS(6),
  TRAITS(8),
  CIRCUIT(1),
  BUDGETS(5),
  DERIVED(7),
  CONSTRAINTS(1);

  /** The first version that has it. */
  final int since;

  Section(int since) {
    this.since = since;
  }
}
