package org.hyperjoin.formats.out;

import org.hyperjoin.formats.text.Escapes;
import org.hyperjoin.model.Model;

/** The {@code v} lines of a solution: literals for a CNF, and otherwise an XCSP3 instantiation. */
public final class ValueLines {
  private ValueLines() {}

  public static String of(Model model, int[] columns, int[] values) {
    StringBuilder names = new StringBuilder();
    StringBuilder texts = new StringBuilder();
    for (int variable : columns) {
      if (model.cnf()) {
        texts.append(' ').append(values[variable] == 0 ? -(variable + 1) : variable + 1);
      } else {
        names.append(' ').append(escape(model.variables().get(variable).name()));
        texts.append(' ').append(escape(model.text(variable, values[variable])));
      }
    }
    return model.cnf()
        ? "v" + texts + " 0\n"
        : "v <instantiation>\nv   <list>"
            + names
            + " </list>\nv   <values>"
            + texts
            + " </values>\nv </instantiation>\n";
  }

  /** Escapes markup and white space, so that any text stays one word of XML. */
  static String escape(String text) {
    return Escapes.markup(text).replace(" ", "&#32;");
  }
}
