package org.hyperjoin.formats.xcsp;

import java.util.List;
import java.util.Locale;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.formats.xml.Element;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.global.Condition;
import org.hyperjoin.model.global.Index;
import org.hyperjoin.model.global.Phrases;
import org.jspecify.annotations.Nullable;

/** The children and attributes of a global constraint's element, read as terms. */
record Parts(Element element, TermParser terms) {
  boolean has(String child) {
    return element.optional(child) != null;
  }

  List<Expression> list(String child) {
    return terms.list(element.child(child).text());
  }

  @Nullable List<Expression> optionalList(String child) {
    return has(child) ? list(child) : null;
  }

  /** The main list, which may stand without its tag. */
  List<Expression> main() {
    return terms.list(element.childOrSelf("list").text());
  }

  List<Expression> excepted() {
    return has("except") ? list("except") : List.of();
  }

  List<Element> listElements() {
    return element.children().isEmpty() ? List.of(element) : element.all("list");
  }

  /** One or more lists of the same length. */
  List<List<Expression>> lists() {
    List<Element> lists = listElements();
    if (lists.isEmpty()) {
      element.requireUnderstood();
      throw new InputException("<" + element.name + "> lacks <list>");
    }
    return Phrases.requireSameLength(lists.stream().map(list -> terms.list(list.text())).toList());
  }

  List<List<Expression>> matrix(String child) {
    return terms.matrix(element.child(child).text());
  }

  Expression one(String child) {
    return terms.one(element.child(child).text());
  }

  Condition condition() {
    return Conditions.parse(element.child("condition").text(), terms);
  }

  /** The index into the main list, if there is one. */
  @Nullable Index index() {
    if (!has("index")) {
      return null;
    }
    String rank = element.child("index").attribute("rank", "any");
    if (!List.of("any", "first", "last").contains(rank)) {
      throw new InputException("rank must be any, first or last, not " + Words.quote(rank));
    }
    return new Index(
        one("index"),
        startIndex(element.child("list")),
        Index.Rank.valueOf(rank.toUpperCase(Locale.ROOT)));
  }

  Operator order() {
    String shortForm = element.attribute("case");
    String name =
        shortForm == null
            ? element.child("operator").text().strip().toLowerCase(Locale.ROOT)
            : shortForm;
    return switch (name) {
      case "lt", "strictlyIncreasing" -> Operator.LT;
      case "le", "increasing" -> Operator.LE;
      case "ge", "decreasing" -> Operator.GE;
      case "gt", "strictlyDecreasing" -> Operator.GT;
      default ->
          throw new InputException("expected lt, le, ge or gt but found " + Words.quote(name));
    };
  }

  static boolean flag(Element element, String attribute, boolean absent) {
    String text = element.attribute(attribute, Boolean.toString(absent));
    if (!text.equals("true") && !text.equals("false")) {
      throw new InputException(attribute + " must be true or false");
    }
    return text.equals("true");
  }

  static int startIndex(Element list) {
    return Words.integer(list.attribute("startIndex", "0"));
  }
}
