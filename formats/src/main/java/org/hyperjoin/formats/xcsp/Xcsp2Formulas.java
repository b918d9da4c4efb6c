package org.hyperjoin.formats.xcsp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.formats.xml.Element;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Global;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.global.AllDifferent;
import org.hyperjoin.model.global.Condition;
import org.hyperjoin.model.global.ElementOf;
import org.hyperjoin.model.global.Index;
import org.hyperjoin.model.global.WeightedSum;
import org.jspecify.annotations.Nullable;

/** The predicates of XCSP 2 in functional form, and its allDifferent, weightedSum and element. */
final class Xcsp2Formulas {
  /** A predicate's parameters and formula. */
  record Definition(List<String> parameters, String body) {}

  private final TermParser terms;

  private final Map<String, Definition> predicates = new HashMap<>();

  Xcsp2Formulas(ModelBuilder model) {
    terms = new TermParser(model, new Declarations(model));
  }

  void define(Element predicate, Source source) {
    List<String> words = Words.of(predicate.child("parameters").text());
    List<String> parameters = new ArrayList<>();
    for (int i = 0; i < words.size(); i += 2) {
      if (!words.get(i).equals("int") || i + 1 == words.size()) {
        throw new InputException("expected parameters such as 'int X int Y'");
      }
      parameters.add(words.get(i + 1));
    }
    Element body = predicate.child("expression").optional("functional");
    if (body == null) {
      throw new UnsupportedException(
          "predicates in MathML, postfix or infix form are not supported, only functional ones");
    }
    Definition definition = new Definition(parameters, String.join(" ", Words.of(body.text())));
    Definition earlier = predicates.put(predicate.required("name"), definition);
    if (earlier != null) {
      predicate.declaredAgain(predicate.required("name"), earlier.equals(definition), source);
    }
  }

  Constraint apply(String name, String reference, int[] scope, @Nullable Element parameters) {
    Definition predicate = predicates.get(reference);
    boolean global = reference.startsWith("global:");
    if (predicate == null && !global) {
      throw new InputException("unknown relation or predicate '" + reference + "'");
    }
    String kind = global ? reference.substring("global:".length()).toLowerCase(Locale.ROOT) : "";
    if (global && !List.of("alldifferent", "weightedsum", "element").contains(kind)) {
      throw new UnsupportedException("the constraint '" + reference + "' is not supported");
    }
    if (parameters != null && !kind.equals("weightedsum") && !parameters.children().isEmpty()) {
      throw new UnsupportedException(
          "<" + parameters.children().get(0).name + "> in <parameters> is not supported");
    }
    terms.bind(Map.of());
    List<Expression> arguments =
        parameters == null
            ? Arrays.stream(scope).<Expression>mapToObj(Expression.Reference::new).toList()
            : terms.list(
                global ? parameters.text().replaceAll("[\\[\\]{}]", " ") : parameters.text());
    if (predicate != null) {
      return new Constraint.Formula(name, instantiate(predicate, arguments));
    }
    if (kind.equals("alldifferent")) {
      return terms.stating(name, new AllDifferent(arguments, List.of()));
    }
    if (parameters == null || arguments.size() < 3) {
      throw new InputException("'" + reference + "' lacks parameters");
    }
    List<Expression> rest = arguments.subList(0, arguments.size() - 1);
    Expression last = arguments.get(rest.size());
    return terms.stating(
        name,
        kind.equals("weightedsum")
            ? weightedSum(rest, parameters.children(), last)
            : new ElementOf(
                rest.subList(1, rest.size()),
                new Index(rest.get(0), 1, Index.Rank.ANY),
                Condition.equalTo(last)));
  }

  private Expression instantiate(Definition predicate, List<Expression> arguments) {
    if (arguments.size() != predicate.parameters().size()) {
      throw new InputException(
          arguments.size()
              + " arguments are given for "
              + predicate.parameters().size()
              + " parameters");
    }
    Map<String, Expression> bound = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      bound.put(predicate.parameters().get(i), arguments.get(i));
    }
    terms.bind(bound);
    return terms.one(predicate.body());
  }

  private static Global weightedSum(
      List<Expression> pairs, List<Element> operators, Expression limit) {
    if (pairs.size() % 2 != 0 || operators.size() != 1) {
      throw new InputException("expected parameters such as '[ {2 X} {3 Y} ] <le/> 10'");
    }
    return new WeightedSum(
        IntStream.range(0, pairs.size() / 2).mapToObj(i -> pairs.get(2 * i + 1)).toList(),
        IntStream.range(0, pairs.size() / 2).mapToObj(i -> pairs.get(2 * i)).toList(),
        new Condition.Comparison(Conditions.comparison(operators.get(0).name), limit));
  }
}
