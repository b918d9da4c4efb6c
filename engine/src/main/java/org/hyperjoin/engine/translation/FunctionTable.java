package org.hyperjoin.engine.translation;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.hyperjoin.engine.translation.terms.Arithmetic;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.network.Factor;
import org.jspecify.annotations.Nullable;

/** Tabulates a formula that equates a variable with a term over others, by evaluating the term. */
final class FunctionTable {
  private FunctionTable() {}

  /**
   * The table of indices over the term's variables and then the equated one, or null if there are
   * too many rows to try.
   */
  static Factor.@Nullable Tabular of(Expression test, NetworkBuilder network, long mostRows) {
    if (!(test instanceof Expression.Call call) || call.operator() != Operator.EQ) {
      return null;
    }
    int side = call.operand(0) instanceof Expression.Reference ? 0 : 1;
    Expression term = call.operand(1 - side);
    int[] inputs = term.variables();
    if (!(call.operand(side) instanceof Expression.Reference result)
        || Scopes.indexOf(inputs, result.variable()) >= 0) {
      return null;
    }
    double rows =
        Arrays.stream(inputs)
            .mapToDouble(variable -> network.domain(variable).size())
            .reduce(1, (a, b) -> a * b);
    if (rows > (double) mostRows) {
      return null;
    }
    TableBuilder table = new TableBuilder(inputs.length + 1);
    int[] row = new int[inputs.length + 1];
    IntUnaryOperator valueOf =
        variable -> network.domain(variable).value(row[Scopes.indexOf(inputs, variable)]);
    for (int number = 0; number < rows; number++) {
      network.meter.add(16);
      int rest = number;
      for (int column = inputs.length - 1; column >= 0; column--) {
        row[column] = rest % network.domain(inputs[column]).size();
        rest /= network.domain(inputs[column]).size();
      }
      BigInteger value = Arithmetic.evaluate(term, valueOf);
      row[inputs.length] =
          value == null || value.bitLength() >= Integer.SIZE
              ? -1
              : network.domain(result.variable()).indexOf(value.intValue());
      if (row[inputs.length] >= 0) {
        table.add(row);
      }
    }
    return new Factor.Tabular(
        Scopes.concat(inputs, new int[] {result.variable()}), table.build(true), network.origin);
  }
}
