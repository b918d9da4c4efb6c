package org.hyperjoin.formats.text;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.hyperjoin.model.base.Meter;

/**
 * What all files of one call are read under.
 *
 * @param threads with more than one, files are read and decompressed side by side
 * @param warnings hears of what looks like a slip
 * @param meter stops the reading at a time limit or an interruption
 * @param imports hears of each file that another draws on
 * @param isLiteral whether plain tables are data, in which nothing is taken for a slip
 * @param allowsPriceGaps whether numbers that the bands of a price list leave out are free
 */
public record ReadSettings(
    int threads,
    Consumer<String> warnings,
    Meter meter,
    Consumer<Path> imports,
    boolean isLiteral,
    boolean allowsPriceGaps) {
  /** Settings under which all that is ambiguous is refused, and nobody hears of imports. */
  public ReadSettings(int threads, Consumer<String> warnings, Meter meter) {
    this(threads, warnings, meter, file -> {}, false, false);
  }

  public ReadSettings hearingOfImports(Consumer<Path> listener) {
    return new ReadSettings(threads, warnings, meter, listener, isLiteral, allowsPriceGaps);
  }

  /** For a file that is read on another thread, whose warnings must wait their turn. */
  public ReadSettings aside(Consumer<String> listener) {
    return new ReadSettings(threads, listener, meter.fork(), imports, isLiteral, allowsPriceGaps);
  }

  /** For a first look at a file that will be read again. */
  public ReadSettings silent() {
    return new ReadSettings(1, warning -> {}, meter, file -> {}, isLiteral, allowsPriceGaps);
  }
}
