package org.hyperjoin.sheets.workbook;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.sheets.sheet.Cell;
import org.hyperjoin.sheets.sheet.Figure;
import org.jspecify.annotations.Nullable;

/** Reads what each cell of one sheet holds. A formula counts by its stored result. */
final class CellContents {
  /** A spreadsheet keeps 15 digits. Further ones are the noise of binary fractions. */
  private static final MathContext KEPT = new MathContext(15, RoundingMode.HALF_UP);

  /** The general format shows no more decimals, which hides the noise that formulas gather. */
  private static final int GENERAL_DECIMALS = 10;

  /** A double has no larger exponent, and needs no more characters. */
  private static final int LARGEST_EXPONENT = 400;

  private static final Cell NO_RESULT =
      Cell.faulty(
          "=",
          "the cell's formula has no stored result; open the workbook in Excel or LibreOffice and"
              + " save it");

  private static final Cell TRUE = Cell.of("TRUE");
  private static final Cell FALSE = Cell.of("FALSE");

  private final Workbook book;

  /** For each format, the cells of the numbers so far. Long tables repeat few. */
  private final Map<NumberFormat, Map<String, Cell>> numbers = new HashMap<>();

  /** The same for the results of formulas. */
  private final Map<NumberFormat, Map<String, Cell>> results = new HashMap<>();

  private final Map<String, Cell> texts = new HashMap<>();

  CellContents(Workbook book) {
    this.book = book;
  }

  /** Reads the element of a cell to its end. */
  Cell read(Markup xml) throws XMLStreamException {
    String type = xml.attribute("t");
    Styles.Style style = book.styles.get(xml.number("s", 0));
    String value = null;
    RichText rich = null;
    boolean isCalculated = false;
    for (String part = xml.child(); part != null; part = xml.child()) {
      if (part.equals("v")) {
        value = xml.text();
      } else if (part.equals("is")) {
        rich = RichText.read(xml);
      } else {
        isCalculated |= part.equals("f");
        xml.skip();
      }
    }
    Cell cell;
    if (rich != null) {
      cell = once(rich.cell());
    } else if (value == null || value.isBlank()) {
      cell =
          type.equals("e")
              ? Cell.error("#N/A")
              : isCalculated && (value == null || !type.equals("str")) ? NO_RESULT : Cell.EMPTY;
    } else if (type.equals("s")) {
      rich = shared(value);
      cell = rich.cell();
    } else {
      cell = stored(type, value, style.format(), isCalculated);
    }
    return (style.isStruck() || (rich != null && rich.isStruck()))
            && !book.source.settings().isLiteral()
        ? cell.doubted(
            "this cell is struck out, so it may or may not count; delete it, or take the line off")
        : cell;
  }

  private Cell once(Cell cell) {
    return texts.computeIfAbsent(cell.text(), first -> cell);
  }

  private RichText shared(String value) throws XMLStreamException {
    int number = Integer.parseInt(value.strip());
    if (number < 0 || number >= book.texts.size()) {
      throw new XMLStreamException("a cell's text is missing");
    }
    return book.texts.get(number);
  }

  private Cell stored(String type, String value, NumberFormat format, boolean isCalculated)
      throws XMLStreamException {
    return switch (type) {
      case "", "n" -> {
        Map<String, Cell> known =
            (isCalculated ? results : numbers).computeIfAbsent(format, fresh -> new HashMap<>());
        Cell cell = known.get(value);
        if (cell == null) {
          cell = number(value, format, isCalculated);
          known.put(value, cell);
        }
        yield cell;
      }
      case "str", "inlineStr" -> once(RichText.cell(value));
      case "b" ->
          value.strip().equals("1") || value.strip().equalsIgnoreCase("true") ? TRUE : FALSE;
      case "e" -> Cell.error(value.strip());
      case "d" -> Cell.DATE;
      default -> throw new XMLStreamException("a cell has the unknown type " + Words.quote(type));
    };
  }

  private Cell number(String value, NumberFormat format, boolean isCalculated) {
    BigDecimal stored = parsed(value.strip());
    if (stored == null) {
      return Cell.faulty(
          value.strip(), "the cell should hold a number, but holds " + Words.quote(value));
    }
    if (isCalculated && stored.signum() == 0 && book.isStale) {
      return NO_RESULT;
    }
    BigDecimal kept = stored.scale() == 0 ? stored : stored.round(KEPT);
    if (isCalculated && kept.scale() > GENERAL_DECIMALS) {
      kept = kept.setScale(GENERAL_DECIMALS, RoundingMode.HALF_UP);
    }
    Figure figure = format.show(kept);
    if (figure == null) {
      return Cell.DATE;
    }
    return figure.shown().isEmpty() && kept.signum() != 0 && !book.source.settings().isLiteral()
        ? Cell.of(figure)
            .doubted(
                "this number is hidden by its format, so it may or may not count; delete it, or"
                    + " show it")
        : Cell.of(figure);
  }

  private static @Nullable BigDecimal parsed(String value) {
    try {
      BigDecimal number = value.length() > LARGEST_EXPONENT ? null : new BigDecimal(value);
      return number == null || Math.abs((long) number.scale()) > LARGEST_EXPONENT ? null : number;
    } catch (NumberFormatException none) {
      return null;
    }
  }
}
