package org.hyperjoin.formats;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.hyperjoin.formats.features.UvlReader;
import org.hyperjoin.formats.flatzinc.FlatZincReader;
import org.hyperjoin.formats.flatzinc.MiniZincReader;
import org.hyperjoin.formats.pict.PictReader;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Text;
import org.hyperjoin.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** The text formats, told apart by how a file begins and, where that leaves doubt, by its name. */
public enum FileKind {
  XML,
  DIMACS,
  WCNF,
  WCSP,
  UVL,
  PICT,
  FLATZINC,
  MINIZINC,
  PACE,
  HYPERBENCH,
  /** A table by its name. */
  CSV,
  /** None of the others, which leaves a table without a telling name. */
  UNKNOWN;

  public static final String READABLE =
      "the formats that are read are XCSP 2 and 3, DIMACS CNF, CSV, WCNF, wcsp, UVL, FeatureIDE"
          + " XML, SXFM, PICT, MiniZinc, FlatZinc, xlsx workbooks, a folder of CSV files, and"
          + " compiled files";

  /** Enough characters for a licence comment and the first lines after it. */
  private static final int GLANCE = 8192;

  /** Enough characters for the line {@code p cnf VARIABLES CLAUSES}. */
  private static final int HEADER = 64;

  /** Looks at the text, and consumes nothing but blank lines before it. */
  public static FileKind of(Source source) throws IOException {
    Text text = source.text();
    text.skipBlankLines();
    String head = text.peek(0, GLANCE).strip();
    if (head.isEmpty()) {
      throw source.error(1, "the file is empty");
    }
    if (head.startsWith("<instance") || head.startsWith("<?xml") || head.startsWith("<!")) {
      return XML;
    }
    int body = afterComments(text);
    List<String> words = Words.of(text.peek(body, HEADER));
    if (words.size() > 2
        && words.get(0).equals("p")
        && !Words.isInteger(words.get(1))
        && Words.isInteger(words.get(2))) {
      return switch (words.get(1)) {
        case "htd" -> PACE;
        case "wcnf" -> WCNF;
        default -> DIMACS;
      };
    }
    // The name comes next, so that a broken file gets the message of its own format.
    FileKind named = named(source.extension());
    if (named == null && UvlReader.beginsLikeUvl(head)) {
      return UVL;
    }
    if (named == null) {
      ForeignFormat.refuse(source, head);
      named =
          FlatZincReader.looksLikeFlatZinc(head)
              ? FLATZINC
              : MiniZincReader.looksLikeMiniZinc(head) ? MINIZINC : null;
    }
    if (head.indexOf(0) >= 0) {
      throw source.error(1, "this is not a text file, nor a whole compiled one; " + READABLE);
    }
    return named != null ? named : byLooks(head, text.peek(body, GLANCE));
  }

  public static boolean isNamedAsTable(Source source) {
    return named(source.extension()) == CSV;
  }

  private static @Nullable FileKind named(String extension) {
    return switch (extension) {
      case "csv", "tsv", "forbidden" -> CSV;
      case "cnf", "dimacs" -> DIMACS;
      case "xml" -> XML;
      case "uvl" -> UVL;
      case "pict" -> PICT;
      case "fzn" -> FLATZINC;
      case "mzn", "dzn" -> MINIZINC;
      case "wcnf" -> WCNF;
      case "wcsp" -> WCSP;
      case "hg" -> HYPERBENCH;
      default -> null;
    };
  }

  /** How far ahead the text goes on after white space and lines that begin with c. */
  private static int afterComments(Text text) throws IOException {
    boolean inComment = false;
    for (int at = 0; at < Text.LONGEST_LINE - 2 * GLANCE; at++) {
      int next = text.peek(at);
      inComment = next == 'c' || (inComment && next != '\n' && next != '\r');
      if (next < 0 || (!inComment && next > ' ')) {
        return at;
      }
    }
    return 0;
  }

  private static FileKind byLooks(String head, String afterComments) {
    if (Pattern.compile("^h( +-?\\d+)*+(?<= 0) *$", Pattern.MULTILINE)
        .matcher(afterComments)
        .find()) {
      return WCNF;
    }
    if (begins("(?m)[^\\s,;]+( +\\d+){3} +[1-9]\\d*\\s*\\R\\s*-?\\d+( +-?\\d+)*+ *$", head)) {
      return WCSP;
    }
    if (afterComments.startsWith("p cnf")
        || begins("(-?[1-9]\\d* +)++0\\s*(\\R|$)", afterComments)) {
      return DIMACS;
    }
    if (begins("<[A-Za-z][\\w:.-]*(\\s[^<>]*)?/?>", head)) {
      return XML;
    }
    if (begins(
        "(%.*\\s*)*+[^\\s(),;\"]+\\s*\\([^()]*\\)\\s*(,\\s*[^\\s(),]+\\s*\\([^()]*,|\\.|,\\s*\\R|$)",
        head)) {
      return HYPERBENCH;
    }
    return PictReader.beginsLikePict(head) ? PICT : UNKNOWN;
  }

  private static boolean begins(String regex, String text) {
    return Pattern.compile(regex).matcher(text).lookingAt();
  }
}
