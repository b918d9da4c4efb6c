package org.hyperjoin.sheets.plain;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.model.base.TextDictionary;
import org.hyperjoin.model.base.TextPool;
import org.hyperjoin.sheets.sheet.Cells;
import org.hyperjoin.sheets.sheet.Grid;
import org.jspecify.annotations.Nullable;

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

  /** The symbols of a grid's codes, as far as their texts need not be read as cells first. */
  final class Verbatim {
    private final @Nullable TextPool texts;
    private final int[] known;
    private int fetched;

    /** Without texts, every cell must be read. */
    Verbatim(@Nullable TextPool texts) {
      this.texts = texts;
      known = new int[texts == null ? 0 : texts.size()];
      Arrays.fill(known, UNKNOWN);
    }

    /** Puts what is known of some codes into an array, by reads that do not wait for each other. */
    void recall(int[] codes, int count, int[] symbols, int offset) {
      for (int i = 0; i < count; i++) {
        symbols[offset + i] = texts == null ? UNKNOWN : known[codes[i]];
      }
    }

    /**
     * A negative number if the cell must be read. It is fastest for new codes in ascending order.
     */
    int of(int code) {
      if (texts == null) {
        return UNKNOWN;
      }
      if (known[code] == UNKNOWN) {
        if (code >= fetched) {
          fetched = Math.min(texts.size(), code + TextDictionary.BATCH);
          canonical.prefetch(texts, code, fetched);
        }
        known[code] = Cells.isVerbatim(texts, code) ? canonical.intern(texts, code) : UNKNOWN - 1;
      }
      return known[code];
    }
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
