package org.hyperjoin.cli.line;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hyperjoin.Problem;
import org.hyperjoin.error.InputException;

/**
 * Reads the texts of {@code --assume} and {@code --project}, in which names may hold the signs that
 * part them.
 */
final class ChoiceSyntax {
  private ChoiceSyntax() {}

  /** No real name has more commas than this, and a bound keeps long lists linear. */
  private static final int MOST_PIECES = 8;

  /**
   * Names and values may hold an equals sign themselves, so the first split that names a variable
   * counts.
   */
  static Problem assume(Problem problem, String choice) {
    int first = choice.indexOf('=');
    if (first < 0) {
      throw new InputException("--assume takes NAME=VALUE, not '" + choice + "'");
    }
    int split = first;
    Set<String> known = new HashSet<>(problem.variables());
    while (split >= 0
        && !known.contains(choice.substring(0, split))
        && !(choice.startsWith("!", split - 1) && known.contains(choice.substring(0, split - 1)))) {
      split = choice.indexOf('=', split + 1);
    }
    split = split < 0 ? first : split;
    String name = choice.substring(0, split);
    String value = choice.substring(split + 1);
    if (known.contains(name) || name.isEmpty() || "!<>".indexOf(name.charAt(split - 1)) < 0) {
      return problem.assume(name, value);
    }
    return name.endsWith("!")
        ? problem.exclude(name.substring(0, split - 1), value)
        : problem.assume(name.substring(0, split - 1), choice.substring(split - 1));
  }

  /** The names of {@code --project}. A name may hold commas, so the longest known one counts. */
  static List<String> projected(Problem problem, List<String> lists) {
    Set<String> known = new HashSet<>(problem.variables());
    List<String> pieces = List.of(String.join(",", lists).split(",", -1));
    List<String> names = new ArrayList<>();
    int from = 0;
    while (from < pieces.size()) {
      int to = Math.min(pieces.size(), from + MOST_PIECES);
      while (to > from + 1 && !known.contains(String.join(",", pieces.subList(from, to)).strip())) {
        to--;
      }
      names.add(String.join(",", pieces.subList(from, to)).strip());
      from = to;
    }

    return names;
  }
}
