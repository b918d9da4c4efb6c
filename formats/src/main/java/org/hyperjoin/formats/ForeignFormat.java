package org.hyperjoin.formats;

import java.util.regex.Pattern;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Words;

/** The formats of the field that are not read, so that a file of one is refused by its name. */
enum ForeignFormat {
  OPB(
      "OPB (pseudo-Boolean)",
      "opb wbo",
      "^(\\* *#variable=|min: *[-+]?\\d|([-+]?\\d+ +(~?x\\d+ +)++)++(>=|<=|=) *[-+]?\\d+ *;)"),

  CFN("CFN (toulbar2)", "cfn", "\\A\\{\\s*\"?problem\"?\\s*:?\\s*\\{"),
  UAI("UAI", "uai lg", "\\A(MARKOV|BAYES)\\s+\\d+\\s+\\d+ "),
  SMT("SMT-LIB", "smt smt2", "^\\((set-logic|set-info|declare-(fun|const)|assert) "),
  SUGAR("Sugar CSP", "csp", "^\\((int|bool|domain) \\w+"),
  MPS("MPS", "mps", "^ROWS\\s*\\R\\s+[NELG]\\s"),
  LP("LP", "lp", "(?i)^(subject to|s\\.t\\.)\\s*$|^max: .*;"),
  ASP("ASP (gringo)", "asp", "^(#show|#const|:- ).*\\.\\s*$"),
  ESSENCE(
      "Essence", "essence eprime", "(?i)^(language essence|find \\w+ *: *(int|bool|matrix|set))"),
  MINION("Minion", "minion", "\\AMINION \\d"),
  AIGER("AIGER", "aag aig", "\\Aa[ai]g( \\d+){5}"),
  BLIF("BLIF", "blif", "^\\.model "),
  BENCH("ISCAS bench", "bench", "^INPUT\\(\\w+\\)\\s*$"),
  NNF("NNF", "nnf ddnnf", "\\A(nnf \\d+ \\d+ \\d+|[oa] 1 0)\\s*$"),
  KCONFIG(
      "Kconfig", "kconfig", "^(menu)?config [A-Z0-9_]+\\s*\\R\\s+(bool|tristate|string|int|hex)"),
  FAMA("FaMa", "afm fmf", "^%Relationships\\s*$"),
  ACTS("ACTS", "acts", "^\\[(System|Parameter)]\\s*$"),
  FLATZINC_JSON("FlatZinc as JSON", "", "\\A\\{\\s*\"(variables|arrays|constraints)\"\\s*:"),
  CLAFER("Clafer", "cfr", "(?!)"),
  QDIMACS("QDIMACS", "qdimacs", "(?!)");

  private final String title;

  /** Apart by spaces. */
  private final String extensions;

  /** A regular expression for a line that only this format has. */
  private final String telltale;

  ForeignFormat(String title, String extensions, String telltale) {
    this.title = title;
    this.extensions = extensions;
    this.telltale = telltale;
  }

  /** Refuses a file whose extension or first lines show one of these formats. */
  static void refuse(Source source, String head) {
    for (ForeignFormat format : values()) {
      if (Words.of(format.extensions).contains(source.extension())) {
        throw format.refusal(source);
      }
    }
    for (ForeignFormat format : values()) {
      if (Pattern.compile(format.telltale, Pattern.MULTILINE).matcher(head).find()) {
        throw format.refusal(source);
      }
    }
  }

  private UnsupportedException refusal(Source source) {
    return new UnsupportedException(
        source.at(1)
            + "this is a file in the format "
            + title
            + ", which is not supported; "
            + FileKind.READABLE);
  }
}
