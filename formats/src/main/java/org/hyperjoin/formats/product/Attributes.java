package org.hyperjoin.formats.product;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.base.Spelling;

/** The numbers that values carry, such as a weight. A value that is given none has 0. */
final class Attributes {
  private final Map<String, Map<Integer, Map<Integer, BigDecimal>>> amounts = new HashMap<>();
  private final Set<String> spellings = new TreeSet<>();

  /** For each column that holds more than numbers, why. */
  private final Map<String, String> remarks = new HashMap<>();

  /** Makes a name known, even if no value has an amount of it. */
  Map<Integer, Map<Integer, BigDecimal>> declare(String name) {
    spellings.add(name);
    return amounts.computeIfAbsent(Spelling.loose(name), fresh -> new TreeMap<>());
  }

  void put(String name, int option, int value, BigDecimal amount) {
    declare(name).computeIfAbsent(option, fresh -> new HashMap<>()).put(value, amount);
  }

  void remark(String name, String reason) {
    remarks.putIfAbsent(Spelling.loose(name), reason);
  }

  boolean has(String name) {
    return amounts.containsKey(Spelling.loose(name)) || remarks.containsKey(Spelling.loose(name));
  }

  /** The amounts of an attribute, by option and value. */
  Map<Integer, Map<Integer, BigDecimal>> of(String name) {
    String reason = remarks.get(Spelling.loose(name));
    if (reason != null) {
      throw new InputException("the column '" + name + "' is no attribute, because of " + reason);
    }
    Map<Integer, Map<Integer, BigDecimal>> known = amounts.get(Spelling.loose(name));
    if (known == null) {
      throw new InputException(
          "unknown attribute " + Words.quote(name) + Spelling.nearest(name, spellings));
    }
    return known;
  }
}
