package org.hyperjoin.sheets.plain;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.model.base.TextDictionary;
import org.hyperjoin.model.base.TextPool;
import org.hyperjoin.sheets.sheet.Cells;
import org.hyperjoin.sheets.sheet.Grid;

/**
 * Numbers the values of plain tables. Texts with one canonical form are one symbol, spelled as it
 * came first.
 */
final class Symbols {
  private static final int UNKNOWN = -1;

  private final TextDictionary canonical = new TextDictionary();

  /** The first spellings that are not canonical. */
  private final Int2ObjectOpenHashMap<String> spellings = new Int2ObjectOpenHashMap<>();

  /**
   * Makes room at once for the texts of some grids, since growing would copy them several times.
   */
  void reserve(List<Grid> grids) {
    canonical.reserve(grids.stream().map(Grid::texts).filter(Objects::nonNull).toList());
  }

  int of(String text) {
    String form = Spelling.canonical(text);
    int fresh = canonical.size();
    int symbol = canonical.intern(form);
    if (symbol == fresh && !form.equals(text)) {
      spellings.put(symbol, text);
    }
    return symbol;
  }

  /**
   * Gives for a code of a CSV file the symbol of its text, or a negative number if the text must be
   * read as a cell first. It is fastest for codes that first come in ascending order.
   */
  IntUnaryOperator verbatim(TextPool texts) {

    int[] known = new int[texts.size()];
    Arrays.fill(known, UNKNOWN);
    return new IntUnaryOperator() {
      private int fetched;

      @Override
      public int applyAsInt(int code) {
        if (known[code] == UNKNOWN) {
          if (code >= fetched) {
            fetched = Math.min(texts.size(), code + TextDictionary.BATCH);
            canonical.prefetch(texts, code, fetched);
          }
          known[code] = Cells.isVerbatim(texts, code) ? canonical.intern(texts, code) : UNKNOWN - 1;
        }
        return known[code];
      }
    };
  }

  TextDictionary spelled() {
    if (spellings.isEmpty()) {
      return canonical;
    }
    TextDictionary all = new TextDictionary();
    all.reserve(List.of(canonical.pool()));
    for (int symbol = 0; symbol < canonical.size(); symbol++) {
      if (spellings.containsKey(symbol)) {
        all.intern(spellings.get(symbol));
      } else {
        all.intern(canonical.pool(), symbol);
      }
    }
    return all;
  }
}
