package org.hyperjoin.sheets.product.rules;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.FieldNames;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.base.Spelling;

/** The numbers that values carry, such as a weight. A value that is given none has 0. */
public final class Attributes {
  public static final String PRICE = "price";

  /** The price without the prices sheets, where {@code total(price)} could mean it with them. */
  private static final String OWN_PRICE = "optionprice";

  /** One attribute. Its amounts are held by option and value. */
  static final class Attribute {
    private final Map<Integer, Map<Integer, BigDecimal>> plain = new TreeMap<>();

    /** The amounts for each one, which count as often as the value says. */
    private final Map<Integer, Map<Integer, BigDecimal>> each = new TreeMap<>();

    /** The columns of those, in {@link Spelling#loose} form. */
    private final Set<String> unitColumns = new HashSet<>();

    private final Map<Integer, Map<Integer, BigDecimal>> whole = new TreeMap<>();

    /**
     * The amounts that a rule means. One that names the amount for each one, or multiplies an
     * option by its own attribute, does the multiplying itself.
     *
     * @param multiplies whether it does the latter for an option
     */
    Map<Integer, Map<Integer, BigDecimal>> in(String rule, IntPredicate multiplies) {
      if (unitColumns.stream().anyMatch(Spelling.loose(rule)::contains)) {
        return plain;
      }
      Map<Integer, Map<Integer, BigDecimal>> meant = new TreeMap<>(whole);
      each.forEach(
          (option, amounts) -> {
            if (multiplies.test(option)) {
              meant.put(option, plain.getOrDefault(option, amounts));
            }
          });
      return meant;
    }
  }

  private final Map<String, Attribute> attributes = new HashMap<>();
  private final Set<String> spellings = new TreeSet<>();

  /** For each column that holds more than numbers, why. */
  private final Map<String, String> remarks = new HashMap<>();

  /**
   * The names that rules and formulas have read, those of them that were totalled, and those of
   * money.
   */
  private final Set<String> read = new HashSet<>();

  private final Set<String> totalled = new HashSet<>();
  private final Set<String> money = new HashSet<>();

  private boolean hasPriceLists;

  /** Makes a name known, even if no value has an amount of it. */
  public Attribute declare(String name) {
    spellings.add(name);
    return attributes.computeIfAbsent(Spelling.loose(name), fresh -> new Attribute());
  }

  public void declarePerUnit(String name, String column) {
    declare(name).unitColumns.add(Spelling.loose(column));
  }

  public void put(String name, int option, int value, BigDecimal amount) {
    add(declare(name).plain, option, value, amount);
    add(declare(name).whole, option, value, amount);
  }

  /** Adds an amount for each one of a value that counts as some number. */
  public void putPerUnit(String name, int option, int value, BigDecimal amount, BigDecimal number) {
    add(declare(name).each, option, value, amount);
    add(declare(name).whole, option, value, amount.multiply(number));
  }

  private static void add(
      Map<Integer, Map<Integer, BigDecimal>> amounts, int option, int value, BigDecimal amount) {
    amounts.computeIfAbsent(option, fresh -> new HashMap<>()).merge(value, amount, BigDecimal::add);
  }

  public void remark(String name, String reason) {
    remarks.putIfAbsent(Spelling.loose(name), reason);
  }

  public void noteMoney(String name) {
    money.add(Spelling.loose(name));
  }

  public boolean isRead(String name) {
    return read.contains(Spelling.loose(name));
  }

  public boolean isTotalled(String name) {
    return totalled.contains(Spelling.loose(name));
  }

  /**
   * Whether some attributes tell of money beyond the price. Whatever is set against the price may
   * be a cost.
   */
  boolean revealMoney(Set<String> names) {
    return names.contains(PRICE)
        ? names.size() > 1
        : names.stream().anyMatch(name -> money.contains(name) || FieldNames.isMoney(name));
  }

  public void notePriceLists() {
    hasPriceLists = true;
  }

  /** The one form of all names of an attribute. */
  String key(String name) {
    String loose = Spelling.loose(name);
    return loose.equals(OWN_PRICE) && !attributes.containsKey(loose) ? PRICE : loose;
  }

  boolean has(String name) {
    return attributes.containsKey(key(name)) || remarks.containsKey(key(name));
  }

  /** An attribute that a rule reads, of one option or in a total. */
  Attribute read(String name, boolean isTotal) {
    String reason = remarks.get(key(name));
    if (reason != null) {
      throw new InputException("the column '" + name + "' is no attribute, because of " + reason);
    }
    if (isTotal && hasPriceLists && Spelling.loose(name).equals(PRICE)) {
      throw new InputException(
          "total(price) may be meant with the prices sheets or without them; move their amounts to"
              + " the options sheet, or write total(\"option price\") for that sheet alone");
    }
    Attribute known = attributes.get(key(name));
    if (known == null) {
      throw new InputException(
          "unknown attribute " + Words.quote(name) + Spelling.nearest(name, spellings));
    }
    read.add(key(name));
    if (isTotal) {
      totalled.add(key(name));
    }
    return known;
  }
}
