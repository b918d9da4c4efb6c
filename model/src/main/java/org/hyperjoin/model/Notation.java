package org.hyperjoin.model;

import java.util.Map;

/**
 * How a file spells its solutions.
 *
 * @param cnf whether it is a DIMACS CNF, whose solutions are written as literals
 * @param arrays the sizes of its arrays by name, holes included; a compiled file does not keep them
 */
public record Notation(boolean cnf, Map<String, int[]> arrays) {
  public static final Notation PLAIN = new Notation(false, Map.of());
}
