package org.hyperjoin.cli.line;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.hyperjoin.error.InputException;
import org.hyperjoin.options.Compression;
import org.hyperjoin.options.Engine;
import org.hyperjoin.options.Heuristic;
import org.hyperjoin.options.Options;
import org.hyperjoin.options.Propagation;
import org.hyperjoin.options.Schedule;
import org.jspecify.annotations.Nullable;

/**
 * Typed access to options that were given as text, from a command line or from an engine's name in
 * a race.
 */
public final class Arguments {
  private static final BigDecimal LONGEST_SECONDS = BigDecimal.valueOf(1_000_000_000);

  private final Function<String, @Nullable String> texts;

  /** Takes the text of each option, or null where it was not given. */
  public Arguments(Function<String, @Nullable String> texts) {
    this.texts = texts;
  }

  public boolean has(String option) {
    return texts.apply(option) != null;
  }

  public String text(String option, String absent) {
    String text = texts.apply(option);
    return text == null ? absent : text;
  }

  public String required(String option) {
    if (!has(option)) {
      throw new InputException("the option " + option + " is required");
    }
    return text(option, "");
  }

  private InputException expected(String option, String what) {
    return new InputException(option + " takes " + what + ", not '" + text(option, "") + "'");
  }

  public long number(String option, long least, long most, long absent) {
    String what =
        "a whole number"
            + (least == Long.MIN_VALUE ? "" : " from " + least)
            + (most == Long.MAX_VALUE ? "" : " to " + most);
    try {
      long number = Long.parseLong(text(option, Long.toString(absent)));
      if (number < least || number > most) {
        throw expected(option, what);
      }
      return number;
    } catch (NumberFormatException notNumber) {
      throw expected(option, what);
    }
  }

  public int integer(String option, int least, int absent) {
    return (int) number(option, least, Integer.MAX_VALUE, absent);
  }

  private BigDecimal decimal(String option, String text, String what) {
    try {
      BigDecimal number = new BigDecimal(text);
      if (number.signum() <= 0 || number.compareTo(LONGEST_SECONDS) > 0) {
        throw expected(option, what);
      }
      return number;
    } catch (NumberFormatException notNumber) {
      throw expected(option, what);
    }
  }

  public Duration seconds(String option, String absent) {
    return Duration.ofNanos(
        Math.max(
            1,
            (long)
                (decimal(option, text(option, absent), "a positive number of seconds").doubleValue()
                    * 1e9)));
  }

  /** The constant that an option spells, or else the first. */
  public <E extends Enum<E>> E constant(String option, E[] constants) {
    List<String> words = Flags.spellings(constants);
    int index = words.indexOf(text(option, words.get(0)).toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw expected(option, "one of " + String.join(", ", words));
    }
    return constants[index];
  }

  /** The settings of the engine. */
  public Options options() {
    Options options = Options.defaults().withLiteral(has("--literal"));
    if (has("--engine")) {
      options = options.withEngine(constant("--engine", Engine.values()));
    }
    if (has("--compression")) {
      options = options.withCompression(constant("--compression", Compression.values()));
    }
    if (has("--schedule")) {
      options = options.withSchedule(constant("--schedule", Schedule.values()));
    }
    if (has("--propagator")) {
      options = options.withPropagation(constant("--propagator", Propagation.values()));
    }
    if (has("--heuristic")) {
      options = options.withHeuristic(constant("--heuristic", Heuristic.values()));
    }
    if (has("--decomposition")) {
      options = options.withDecomposition(Path.of(required("--decomposition")));
    }
    if (has("--time-limit")) {
      options = options.withTimeLimit(seconds("--time-limit", ""));
    }
    if (has("--threads")) {
      options = options.withThreads(integer("--threads", 1, 1));
    }
    if (has("--seed")) {
      options = options.withSeed(number("--seed", Long.MIN_VALUE, Long.MAX_VALUE, 0));
    }
    options = withCompressors(options);
    try {
      return options.validated();
    } catch (InputException clash) {
      throw new InputException(Advice.COMBINATIONS);
    }
  }

  private Options withCompressors(Options base) {
    Options options = base;
    if (has("--min-support")) {
      String text = required("--min-support");
      double support =
          decimal(
                  "--min-support",
                  text.replace("%", ""),
                  "a number of tuples, or a share such as 0.1 or 10%")
              .doubleValue();
      options =
          options.withMinSupport(
              text.endsWith("%") ? Math.min(support / 100, Math.nextDown(1.0)) : support);
    }
    if (has("--min-subtable")) {
      options = options.withMinSubTable(integer("--min-subtable", 1, 1));
    }
    if (has("--min-score")) {
      options = options.withPatternScore(integer("--min-score", 0, 0));
    }
    if (has("--max-patterns")) {
      options = options.withMostPatterns(integer("--max-patterns", 0, 0));
    }
    return options;
  }
}
