package org.hyperjoin.formats.xcsp;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.formats.xml.Xml;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.SequenceTable;
import org.jspecify.annotations.Nullable;

/**
 * Scans tuples straight into one array of ints: {@code (1,2)(3,*)} in XCSP3, and {@code 1 2|3 4} in
 * XCSP 2, where a weighted tuple may begin with {@code cost:}. This is the hot loop of reading.
 */
final class TupleScanner implements Xml.TextSink {
  /** The most values of a tuple that a message shows. */
  static final int MOST_SHOWN = 40;

  /** Any number of nine digits fits an int. */
  private static final int MOST_DIGITS = 9;

  /** No value is this long, so a longer word is refused before it fills the heap. */
  private static final int LONGEST_WORD = 10_000;

  /** How tuples are written. */
  enum Syntax {
    BRACKETS,
    /** Brackets, within which {@code c0} is the first column. */
    HYBRID,
    BARS,
    BARS_WITH_COSTS
  }

  private final Xml xml;
  private final ModelBuilder model;
  private final Syntax syntax;
  private final boolean brackets;
  private int arity;
  private int[] cells = new int[64];
  private int size;
  private int rowStart;
  private int rows;
  private boolean open;
  private boolean expectsValue;

  // The word being read: a short number in the first three fields, anything else as text.
  private int number;
  private int digits;
  private boolean negative;
  private final StringBuilder word = new StringBuilder();

  private final List<String> unbracketed = new ArrayList<>();
  private boolean inBraces;
  private final BitSet symbolCells = new BitSet();
  private final SequenceTable sets = new SequenceTable();
  private final Map<Integer, HybridCell.Link> links = new HashMap<>();
  private int setCells;
  private final List<BigDecimal> costs = new ArrayList<>();
  private @Nullable BigDecimal cost;

  /** An arity of -1 is taken from the first tuple. */
  TupleScanner(Xml xml, ModelBuilder model, Syntax syntax, int arity) {
    this.xml = xml;
    this.model = model;
    this.syntax = syntax;
    this.arity = arity;
    brackets = syntax == Syntax.BRACKETS || syntax == Syntax.HYBRID;
    open = !brackets;
    expectsValue = open;
  }

  @Override
  public void accept(char[] text, int from, int to) {
    int at = from;
    try {
      while (at < to) {
        if (word.length() == 0) {
          at = scanNumbers(text, at, to);
        }
        if (at < to) {
          character(text[at]);
          at++;
        }
      }
    } catch (HyperjoinException failure) {
      for (int i = from; i < at; i++) {
        xml.line += text[i] == '\n' ? 1 : 0;
      }
      throw failure;
    }
  }

  /**
   * Takes short numbers, spaces and plain separators, up to the first character that needs more.
   */
  private int scanNumbers(char[] text, int from, int to) {
    char separator = brackets ? ',' : ' ';
    int value = number;
    int length = digits;
    int at = from;
    for (; at < to; at++) {
      char next = text[at];
      if (next >= '0' && next <= '9' && length < MOST_DIGITS) {
        value = value * 10 + next - '0';
        length++;
        continue;
      }
      boolean bar = next == '|' && syntax == Syntax.BARS;
      if ((next == separator || bar) && length > 0 && expectsValue && size < cells.length) {
        cells[size++] = negative ? -value : value;
        negative = false;
        value = 0;
        length = 0;
      } else if (length > 0 || negative || (next > ' ' && !bar)) {
        break;
      }
      if (bar && !closeFullRow()) {
        break;
      }
    }
    number = value;
    digits = length;
    return at;
  }

  private boolean closeFullRow() {
    if (size - rowStart != arity || arity == 0) {
      return false;
    }
    rowStart = size;
    rows++;
    return true;
  }

  private void character(char next) {
    if (inBraces || (brackets && next == '{')) {
      inSet(next);
    } else if (next <= ' ') {
      endWord();
    } else if (next == (brackets ? ')' : '|')) {
      endWord();
      endRow();
    } else if (brackets && (next == '(' || next == ',')) {
      beginCell(next);
    } else if (next == '-' && digits == 0 && !negative && word.length() == 0) {
      negative = true;
    } else if (next == ':' && mayEndCost()) {
      cost = Xcsp2Reader.cost(size > rowStart ? Integer.toString(cells[--size]) : takeWord());
    } else if (word.length() > LONGEST_WORD) {
      throw new InputException("expected a value but found " + Words.quote(word.toString()));
    } else {
      spellNumber();
      word.append(next);
    }
  }

  private void beginCell(char opener) {
    endWord();
    if (expectsValue || open == (opener == '(')) {
      throw new InputException("unexpected '" + opener + "' among the tuples");
    }
    open = true;
    expectsValue = true;
  }

  private void inSet(char next) {
    if (next == '(' || next == ')') {
      throw new InputException("a set among the tuples lacks its '}'");
    }
    inBraces = next != '}';
    spellNumber();
    word.append(next);
  }

  /** Whether just one word has come since the last tuple, in a table whose tuples have costs. */
  private boolean mayEndCost() {
    return syntax == Syntax.BARS_WITH_COSTS
        && size - rowStart <= (digits > 0 || word.length() > 0 ? 0 : 1);
  }

  private void spellNumber() {
    if (negative) {
      word.append('-');
    }
    if (digits > 0) {
      word.append(number);
    }
    negative = false;
    number = 0;
    digits = 0;
  }

  private String takeWord() {
    spellNumber();
    String taken = word.toString();
    word.setLength(0);
    return taken;
  }

  private void endWord() {
    if (digits > 0 && expectsValue) {
      add(negative ? -number : number);
      negative = false;
      number = 0;
      digits = 0;
    } else if (digits > 0 || negative || word.length() > 0) {
      String text = takeWord();
      if (!open) {
        unbracketed.add(text);
      } else if (!expectsValue) {
        throw new InputException("a comma is missing before " + Words.quote(text));
      } else {
        add(cell(text));
      }
    }
  }

  private int cell(String text) {
    if (text.equals("*") && syntax != Syntax.BARS_WITH_COSTS) {
      return Table.ANY;
    }
    if (brackets
        && (HybridCell.isOne(text) || (syntax == Syntax.HYBRID && text.matches("c\\d.*")))) {
      return cell(HybridCell.parse(text, syntax == Syntax.HYBRID, model));
    }
    if (!brackets || !TermParser.isSymbol(text)) {
      return Words.integer(text);
    }
    symbolCells.set(size);
    return model.symbol(text);
  }

  private int cell(HybridCell hybrid) {
    if (hybrid instanceof HybridCell.Values values) {
      symbolCells.set(size, values.symbolic());
      setCells++;
      return Table.ANY + 1 + sets.intern(values.ranges());
    }
    links.put(size, (HybridCell.Link) hybrid);
    return Table.ANY;
  }

  private void add(int cell) {
    if (size == cells.length) {
      cells = Arrays.copyOf(cells, 2 * size);
    }
    cells[size++] = cell;
    expectsValue = !brackets;
  }

  private void endRow() {
    if (brackets && (!open || expectsValue)) {
      throw new InputException("unexpected ')' among the tuples");
    }
    open = !brackets;
    if (size == rowStart) {
      return;
    }
    if (arity < 0) {
      arity = size;
    }
    if (size - rowStart != arity) {
      throw new InputException(
          "the tuple "
              + shown(rowStart, size)
              + " has "
              + (size - rowStart)
              + " values, but "
              + arity
              + " are expected");
    }
    if (syntax == Syntax.BARS_WITH_COSTS) {
      if (cost == null) {
        throw new InputException("the tuple " + shown(rowStart, size) + " has no cost");
      }
      costs.add(cost);
    }
    rowStart = size;
    rows++;
  }

  private String shown(int from, int to) {
    return tuples(true).shown(from, to, model);
  }

  private Tuples tuples(boolean allowed) {
    int[][] ranges = new int[sets.size()][];
    for (int set = 0; set < ranges.length; set++) {
      ranges[set] = sets.get(set);
    }
    return new Tuples(
        new Table(Math.max(arity, 0), rows, cells, ranges, allowed), symbolCells, links);
  }

  /** Reads the text of the current element. */
  Tuples read(boolean allowed) throws XMLStreamException {
    xml.text(this);
    endWord();
    if (!brackets) {
      endRow();
    } else if (open) {
      throw new InputException("the last tuple lacks its ')'");
    }
    if (!unbracketed.isEmpty()) {
      if (rows > 0 || arity > 1) {
        throw new InputException(
            "expected a tuple in brackets but found " + Words.quote(unbracketed.get(0)));
      }
      arity = 1;
      for (String text : unbracketed) {
        add(cell(text));
      }
      rows = size;
    }
    // The lowest ints stand for the sets, so no value may be one of them.
    if (setCells > 0
        && Arrays.stream(cells, 0, size)
                .filter(cell -> cell != Table.ANY && cell <= Table.ANY + sets.size())
                .count()
            > setCells) {
      throw new LimitException(
          "in a table with "
              + sets.size()
              + " sets, the limit on a value is "
              + (Table.ANY + sets.size() + 1));
    }
    return tuples(allowed);
  }

  /** The cost of each row. */
  List<BigDecimal> costs() {
    return costs;
  }
}
