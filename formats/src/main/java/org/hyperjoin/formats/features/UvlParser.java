package org.hyperjoin.formats.features;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.model.base.Rational;

/** Parses one constraint of UVL by recursive descent, and finds what its names refer to. */
final class UvlParser {
  private final UvlLine line;
  private final UvlFeatures features;
  private final String prefix;

  /** The root of the file that the constraint stands in. */
  private final UvlFeature root;

  private int depth;

  UvlParser(UvlLine line, UvlFeatures features, String prefix, UvlFeature root) {
    this.root = root;
    this.line = line;
    this.features = features;
    this.prefix = prefix;
  }

  UvlTerm read() {
    return chain(List.of("<=>"), this::implication);
  }

  private UvlTerm implication() {
    return chain(List.of("=>"), this::disjunction);
  }

  private UvlTerm disjunction() {
    return list("|", this::conjunction);
  }

  private UvlTerm conjunction() {
    return list("&", this::negation);
  }

  /** Operands that group to the left. */
  private UvlTerm chain(List<String> signs, Supplier<UvlTerm> operand) {
    UvlTerm left = operand.get();
    for (int length = 1; signs.contains(line.peek(0)); length++) {
      FeatureModel.requireDepth(depth + length);
      left = new UvlTerm.Call(line.take(), left, operand.get());
    }
    return left;
  }

  private UvlTerm list(String sign, Supplier<UvlTerm> operand) {
    UvlTerm first = operand.get();
    if (!line.peek(0).equals(sign)) {
      return first;
    }
    List<UvlTerm> operands = new ArrayList<>(List.of(first));
    while (line.accept(sign)) {
      operands.add(operand.get());
    }
    return new UvlTerm.Call(sign, operands);
  }

  private UvlTerm nested(Supplier<UvlTerm> inner) {
    FeatureModel.requireDepth(++depth);
    UvlTerm term = inner.get();
    depth--;
    return term;
  }

  private UvlTerm negation() {
    return line.accept("!") ? new UvlTerm.Call("!", nested(this::negation)) : comparison();
  }

  private UvlTerm comparison() {
    UvlTerm left = sum();
    if (!UvlTerm.COMPARISONS.containsKey(line.peek(0))) {
      return left;
    }
    UvlTerm comparison = new UvlTerm.Call(line.take(), left, sum());
    comparison.forEachPart(
        part -> {
          if (part instanceof UvlTerm.Named named && named.key() == null) {
            named.feature().isRead |= named.feature().type != UvlFeature.Type.BOOLEAN;
          }
        });
    return comparison;
  }

  private UvlTerm sum() {
    List<UvlTerm> terms = new ArrayList<>(List.of(product()));
    while (line.peek(0).equals("+") || line.peek(0).equals("-")) {
      terms.add(line.take().equals("+") ? product() : new UvlTerm.Call("-", product()));
    }
    return terms.size() == 1 ? terms.get(0) : new UvlTerm.Call("+", terms);
  }

  private UvlTerm product() {
    return chain(List.of("*", "/"), this::primary);
  }

  private UvlTerm primary() {
    if (line.accept("(")) {
      UvlTerm inner = nested(this::read);
      line.expect(")");
      return inner;
    }
    if (line.accept("-")) {
      return new UvlTerm.Call("-", nested(this::primary));
    }
    if (line.peek(0).startsWith("'")) {
      String quoted = line.take();
      return new UvlTerm.Quoted(quoted.substring(1, quoted.length() - 1));
    }
    if (UvlLine.isNumber(line.peek(0))) {
      return new UvlTerm.Numeral(Rational.parse(line.take()));
    }
    return line.peek(1).equals("(") && UvlLine.isName(line.peek(0))
        ? function(line.take())
        : named(line.reference());
  }

  /**
   * The longest beginning of a reference that names a feature is that, and the rest its attribute.
   */
  private UvlTerm named(List<String> reference) {
    for (int length = reference.size(); length > 0; length--) {
      UvlFeature feature = features.find(prefix + String.join(".", reference.subList(0, length)));
      if (feature != null) {
        String key = String.join(".", reference.subList(length, reference.size()));
        return new UvlTerm.Named(feature, key.isEmpty() ? null : features.reading(feature, key));
      }
    }
    String name = String.join(".", reference);
    return name.equals("true") || name.equals("false")
        ? new UvlTerm.Truth(name.equals("true"))
        : new UvlTerm.Named(features.require(prefix + name), null);
  }

  private UvlTerm function(String name) {
    line.expect("(");
    List<String> first = line.reference();
    List<String> second = line.accept(",") ? line.reference() : null;
    line.expect(")");
    if (name.equals("sum") || name.equals("avg")) {
      String key = String.join(".", first);
      return second == null
          ? aggregate(key, name.equals("avg"))
          : aggregate(key, String.join(".", second), name.equals("avg"));
    }
    if (second != null || !List.of("floor", "ceil", "len").contains(name)) {
      throw new UnsupportedException("the function '" + name + "' is not supported like this");
    }
    return new UvlTerm.Call(name, named(first));
  }

  private UvlTerm aggregate(String key, boolean averages) {
    UvlFeature numeric = features.owners(key).isEmpty() ? features.find(prefix + key) : null;
    if (numeric != null && numeric.type != UvlFeature.Type.BOOLEAN) {
      numeric.isRead = true;
      return new UvlTerm.Aggregate(numeric, null, averages);
    }
    return new UvlTerm.Aggregate(root, features.reading(null, key), averages);
  }

  /**
   * The attribute comes first. Some tools write it last, which will do if only that makes sense.
   */
  private UvlTerm aggregate(String key, String scope, boolean averages) {
    boolean isSwapped =
        (features.owners(key).isEmpty() || features.find(prefix + scope) == null)
            && features.find(prefix + key) != null;
    return new UvlTerm.Aggregate(
        features.require(prefix + (isSwapped ? key : scope)),
        features.reading(null, isSwapped ? scope : key),
        averages);
  }
}
