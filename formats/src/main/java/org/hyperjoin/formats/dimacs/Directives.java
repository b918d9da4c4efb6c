package org.hyperjoin.formats.dimacs;

import java.util.List;
import org.hyperjoin.error.UnsupportedException;

/** The lines of a CNF that change what is to be counted. None is passed over. */
final class Directives {
  private Directives() {}

  /** Refuses a comment that asks for another count than the plain one. */
  static void comment(List<String> words) {
    String kind = words.size() > 2 ? words.get(1) : "";
    boolean typed = kind.equals("t") && words.get(2).contains("mc") && !words.get(2).equals("mc");
    if (typed
        || (kind.equals("p") && List.of("show", "weight").contains(words.get(2)))
        || (kind.equals("weights") && !Character.isLetter(words.get(2).charAt(0)))) {
      throw new UnsupportedException(
          "weighted and projected counting (c " + kind + " " + words.get(2) + ") is not supported");
    }
  }

  /** Refuses a line that begins with the letter of an extension of the format. */
  static void line(List<String> words) {
    String first = words.get(0);
    String feature =
        first.matches("x(-?\\d+)?")
            ? "XOR clauses"
            : switch (first) {
              case "a", "e", "r" -> "quantifiers (QDIMACS)";
              case "w" -> "weights in the style of Cachet";
              case "vp" -> "projections (vp)";
              case "k" -> "cardinality constraints (KNF)";
              case "b" -> "threshold constraints (BNN)";
              default -> null;
            };
    if (feature != null
        && words.stream().skip(1).noneMatch(word -> Character.isLetter(word.charAt(0)))) {
      throw new UnsupportedException(feature + " are not supported");
    }
  }
}
