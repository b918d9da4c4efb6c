package org.hyperjoin.sheets.product.values;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Catalog;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.sheets.sheet.Cell;
import org.hyperjoin.sheets.sheet.Cells;
import org.hyperjoin.sheets.sheet.Figure;

/**
 * Reads which values a cell or a user's choice stands for: one, a list, a range, all, or all but
 * some.
 */
public final class CellValues {
  private static final Set<String> ANY = Set.of("*", "-", "–", "—", "any");
  private static final Pattern NEGATED = Pattern.compile("(?is)(?:not\\h+|!=|<>|≠|!)\\h*(.+)");
  private static final Pattern BOUNDED = Pattern.compile("(>=|<=|≥|≤|>|<)\\h*(.+)");
  private static final Pattern RANGE = Pattern.compile("([^…]+?)(?:\\.\\.\\.?|…)([^.].*)");

  private final Names names;
  private final Model model;
  private final int variable;

  public CellValues(Names names, int variable) {
    this.names = names;
    this.variable = variable;
    model = names.model();
  }

  /** The choice of the values that any of some texts stands for, or of all others. */
  public static Selection selection(
      Names names, int variable, List<String> texts, boolean negated) {
    CellValues reader = new CellValues(names, variable);
    IntArrayList ranges = new IntArrayList();
    texts.forEach(text -> ranges.addElements(ranges.size(), reader.of(text)));
    Variable declared = reader.model.variables().get(variable);
    int[] named = Ranges.union(ranges);
    int[] others = Ranges.intersect(declared.domain().ranges(), Ranges.complement(named));
    boolean denies =
        texts.size() == 1
            && reader.value(texts.get(0)).isEmpty()
            && NEGATED.matcher(texts.get(0)).matches();
    return new Selection(
        variable,
        negated ? others : named,
        declared.name()
            + (negated == denies ? "=" : "!=")
            + reader.model.text(variable, denies ? others : named));
  }

  /** The values as {@link Ranges}. A value that is spelled like the whole text wins. */
  public int[] of(String text) {
    OptionalInt value = value(text);
    if (value.isPresent()) {
      return Ranges.of(value.getAsInt());
    }
    int[] all = model.variables().get(variable).domain().ranges();
    if (isAny(text)) {
      return all;
    }
    Matcher negated = NEGATED.matcher(text);
    if (!negated.matches()) {
      return listed(text);
    }
    return Ranges.intersect(all, Ranges.complement(listed(negated.group(1))));
  }

  public static boolean isAny(String text) {
    return ANY.contains(text.toLowerCase(Locale.ROOT));
  }

  /**
   * The values of a sheet's cell. Outside a product any text may be a value, so there a star and a
   * bar keep the meaning that they have in plain tables.
   */
  public int[] of(Cell cell) {
    Figure figure = cell.figure();
    if (figure != null) {
      return Ranges.of(value(figure).orElseThrow(() -> names.noValue(variable, cell.text())));
    }
    if (!model.catalog().isProduct()) {
      if (cell.text().equals("*")) {
        return model.variables().get(variable).domain().ranges();
      }
      List<String> pieces = Cells.split(cell.text());
      if (pieces.stream().allMatch(piece -> names.find(variable, piece).isPresent())) {
        return Ranges.of(pieces.stream().mapToInt(piece -> names.value(variable, piece)).toArray());
      }
    }
    return of(Cells.unguard(cell.text()));
  }

  /** A number matches by what it shows, or else by its value unless that has another unit. */
  private OptionalInt value(Figure figure) {
    if (model.catalog().isProduct()) {
      figure.exactly();
    }
    OptionalInt shown = names.find(variable, figure.text());
    if (shown.isPresent()) {
      return shown;
    }
    return IntStream.concat(
            names.find(variable, figure.bare()).stream(),
            names.find(variable, figure.number()).stream())
        .filter(value -> !figure.isWorded() || hasUnit(value, figure.unit()))
        .findFirst();
  }

  /** Whether a value is written with a unit, or with none at all. */
  private boolean hasUnit(int value, String unit) {
    String written = Spelling.loose(names.measure(variable, value));
    return written.matches("[-+\\d.,%]*")
        || (!unit.isEmpty()
            && written
                .replaceAll("[-+\\d.,]", "")
                .equals(Spelling.loose(unit).replaceAll("[-+\\d.,]", "")));
  }

  /**
   * The one value that a text names, if it does. A number may be in any style that leaves no doubt.
   */
  OptionalInt value(String text) {
    OptionalInt named = names.find(variable, text);
    if (named.isPresent() || !model.catalog().isProduct()) {
      return named;
    }
    int[] declared =
        Numbers.readings(text).stream()
            .flatMapToInt(number -> names.find(variable, number).stream())
            .toArray();
    if (declared.length > 1) {
      return names.find(variable, bound(text));
    }
    return Arrays.stream(declared).findFirst();
  }

  private int[] listed(String text) {
    IntArrayList ranges = new IntArrayList();
    for (String piece : Cells.split(text)) {
      add(piece, ranges);
    }
    return Ranges.union(ranges);
  }

  /**
   * A comma with a space after it parts values before one without does, which may be a decimal
   * comma.
   */
  private void add(String text, IntArrayList ranges) {
    OptionalInt value = value(text);
    Matcher bounded = BOUNDED.matcher(text);
    Matcher range = RANGE.matcher(text);
    String[] spaced = text.split(",\\h+", -1);
    if (value.isPresent()) {
      ranges.addElements(ranges.size(), Ranges.of(value.getAsInt()));
    } else if (spaced.length > 1) {
      Arrays.stream(spaced).forEach(piece -> add(piece.strip(), ranges));
    } else if (bounded.matches() && !Numbers.readings(bounded.group(2)).isEmpty()) {
      ranges.addElements(
          ranges.size(), compared(comparison(bounded.group(1)), bound(bounded.group(2))));
    } else if (range.matches()
        && !Numbers.readings(range.group(1)).isEmpty()
        && !Numbers.readings(range.group(2)).isEmpty()) {
      if (bound(range.group(1)).compareTo(bound(range.group(2))) > 0) {
        throw new InputException("the range " + Words.quote(text) + " ends before it begins");
      }
      ranges.addElements(
          ranges.size(),
          Ranges.intersect(
              compared(Operator.GE, bound(range.group(1))),
              compared(Operator.LE, bound(range.group(2)))));
    } else if (text.contains(",") && !text.startsWith(",") && !text.endsWith(",")) {
      Arrays.stream(text.split(",", -1)).forEach(piece -> add(piece.strip(), ranges));
    } else {
      throw names.noValue(variable, text);
    }
  }

  /** The ordering that a sign such as {@code >=} stands for. */
  public static Operator comparison(String sign) {
    return switch (sign) {
      case ">=", "≥" -> Operator.GE;
      case "<=", "≤" -> Operator.LE;
      case ">" -> Operator.GT;
      default -> Operator.LT;
    };
  }

  /** Of two readings, that of the locale counts, or else the one that is a value itself. */
  private BigDecimal bound(String text) {
    List<BigDecimal> readings = Numbers.readings(text, model);
    List<BigDecimal> likely =
        readings.size() == 1
            ? readings
            : readings.stream().filter(number -> names.find(variable, number).isPresent()).toList();
    if (likely.size() != 1) {
      throw Numbers.ambiguous(text);
    }
    return likely.get(0);
  }

  /** The values that are numbers and stand in an ordering with a bound, as {@link Ranges}. */
  public int[] compared(Operator comparison, BigDecimal bound) {
    Variable declared = model.variables().get(variable);
    if (!declared.isSymbolic()) {
      BigDecimal whole =
          bound.setScale(
              0,
              comparison == Operator.LE || comparison == Operator.GT
                  ? RoundingMode.FLOOR
                  : RoundingMode.CEILING);
      // A double's conversion stops at the ends of a long, and is exact among the ints.
      return Ranges.intersect(
          declared.domain().ranges(), comparison.valuesAgainst((long) whole.doubleValue()));
    }
    List<Catalog.Value> numbers =
        !model.catalog().isProduct()
            ? List.of()
            : model.catalog().options().get(variable).values().stream()
                .filter(value -> value.number() != null)
                .toList();
    // A value such as "none" is in no range, but "2 TB" beside 512 may be.
    if (numbers.isEmpty()
        || model.catalog().options().get(variable).values().stream()
            .anyMatch(
                value ->
                    value.number() == null
                        && Character.isDigit(model.text(variable, value.value()).charAt(0)))) {
      throw new InputException(
          "the values of '"
              + declared.name()
              + "' are no numbers of one unit, so they have no order; list the ones that are"
              + " meant");
    }
    int[] signs = comparison.valuesAgainst(0);
    return Ranges.of(
        numbers.stream()
            .filter(
                value ->
                    Ranges.contains(signs, Objects.requireNonNull(value.number()).compareTo(bound)))
            .mapToInt(Catalog.Value::value)
            .toArray());
  }
}
