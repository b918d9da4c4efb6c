package org.hyperjoin.formats.features;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Rational;
import org.jspecify.annotations.Nullable;

/** A constraint of UVL, or a part of one, as it is written. */
sealed interface UvlTerm {
  /** A number. */
  record Numeral(Rational value) implements UvlTerm {}

  /** A string, without its quotes. */
  record Quoted(String text) implements UvlTerm {}

  /** A feature, or with a key one of its attributes. */
  record Named(UvlFeature feature, @Nullable String key) implements UvlTerm {}

  /** The word true or false. */
  record Truth(boolean value) implements UvlTerm {}

  /** The sum or average of an attribute in a subtree, or without a key of a feature's copies. */
  record Aggregate(UvlFeature top, @Nullable String key, boolean averages) implements UvlTerm {}

  /** A sign or function with its operands. A minus has one, and {@code +} any number. */
  record Call(String sign, List<UvlTerm> operands) implements UvlTerm {
    Call(String sign, UvlTerm... operands) {
      this(sign, List.of(operands));
    }

    UvlTerm operand(int index) {
      return operands.get(index);
    }
  }

  Map<String, Operator> COMPARISONS =
      Map.of(
          "==",
          Operator.EQ,
          "!=",
          Operator.NE,
          "<",
          Operator.LT,
          "<=",
          Operator.LE,
          ">",
          Operator.GT,
          ">=",
          Operator.GE);

  /** Visits this term and all in it. */
  default void forEachPart(Consumer<UvlTerm> visitor) {
    visitor.accept(this);
    if (this instanceof Call call) {
      call.operands().forEach(operand -> operand.forEachPart(visitor));
    }
  }
}
