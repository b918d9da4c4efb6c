package org.hyperjoin.optimiser.local;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.engine.translation.terms.Lowering;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.terms.LinearForm;

/**
 * Finds which variables follow from others. The rest are the decisions, which are all that a move
 * or a neighbourhood need change. It takes each definition whose inputs are settled, and when there
 * is none, makes a decision of the first variable that is left: files declare their main ones
 * first.
 */
final class Dependencies {
  /** In place of the rule of a definition that leaves all rules in force. */
  static final int NO_RULE = -1;

  /** How a variable follows from others. */
  sealed interface Way {}

  /** It is a decision. */
  record Chosen() implements Way {}

  /** It is a term of a form that is 0, with the weight 1 or -1. */
  record Solved(LinearForm<Expression> form) implements Way {}

  /** It is 1 where a test has some truth value, and otherwise 0. */
  record Flagged(Expression test, boolean holds) implements Way {}

  /** It is a column of a table that the others determine. */
  record Tabled(Constraint.Extension rule, int column, Grids.Grid grid) implements Way {}

  /** It is what an {@code element} picks. */
  record Picked(Rules.Entry entry) implements Way {}

  /** It is as low, or as high, as its domain and some inequalities let it be. */
  record Pressed(List<Expression.Call> bounds, boolean low) implements Way {}

  /** A variable's definition, and the number of the rule that it replaces. */
  record Definition(int variable, Way way, int rule) {}

  /** A definition that waits for some of its inputs. */
  private static final class Candidate {
    final Definition definition;
    int missing;

    Candidate(Definition definition) {
      this.definition = definition;
    }
  }

  /** One for each variable, after those of its inputs. */
  final List<Definition> definitions = new ArrayList<>();

  /** The rules that definitions have replaced. */
  final BitSet replaced = new BitSet();

  private final Rules rules;
  private final Grids grids;
  private final Domain[] domains;
  private final List<List<Candidate>> waiting;
  private final Deque<Definition> ready = new ArrayDeque<>();
  private final BitSet definable = new BitSet();
  private final BitSet settled = new BitSet();

  /** Takes the lowered term that is to be least. */
  Dependencies(Rules rules, Grids grids, Expression objective, Meter meter) {
    this.rules = rules;
    this.grids = grids;
    domains = rules.domains;
    int count = domains.length + rules.entries.size();
    waiting = Stream.<List<Candidate>>generate(ArrayList::new).limit(count).toList();
    for (int i = 0; i < rules.entries.size(); i++) {
      Rules.Entry entry = rules.entries.get(i);
      offer(new Definition(domains.length + i, new Picked(entry), NO_RULE), entry.variables());
    }
    for (int rule = 0; rule < rules.all.size(); rule++) {
      meter.spend(64);
      examine(rule);
    }
    new Pressure(rules, objective).forEach(definable, this::offer);
    IntStream.range(0, domains.length)
        .filter(variable -> !definable.get(variable))
        .forEach(this::choose);
    for (int next = 0; next < count; next = settled.nextClearBit(next)) {
      if (ready.isEmpty()) {
        choose(next);
      }
      while (!ready.isEmpty()) {
        take(ready.remove());
      }
    }
  }

  private void choose(int variable) {
    ready.add(new Definition(variable, new Chosen(), NO_RULE));
  }

  private void take(Definition definition) {
    if (settled.get(definition.variable())) {
      return;
    }
    settled.set(definition.variable());
    definitions.add(definition);
    if (definition.rule() != NO_RULE) {
      replaced.set(definition.rule());
    }
    for (Candidate candidate : waiting.get(definition.variable())) {
      if (--candidate.missing == 0) {
        ready.add(candidate.definition);
      }
    }
  }

  /** The scope may hold the variable itself, which is then no input. */
  private void offer(Definition definition, int[] scope) {
    int variable = definition.variable();
    if (variable < domains.length && domains[variable].size() == 1) {
      return;
    }
    Candidate candidate = new Candidate(definition);
    definable.set(variable);
    for (int input : scope) {
      if (input != variable) {
        candidate.missing++;
        waiting.get(input).add(candidate);
      }
    }
    if (candidate.missing == 0) {
      ready.add(definition);
    }
  }

  private void examine(int number) {
    Constraint rule = rules.all.get(number);
    Expression.Call equality = Rules.comparison(rule);
    if (rule instanceof Constraint.Extension table && table.scope().length > 1) {
      for (int column : new int[] {table.scope().length - 1, 0}) {
        grids
            .of(table, column)
            .ifPresent(
                grid ->
                    offer(
                        new Definition(
                            table.scope()[column], new Tabled(table, column, grid), number),
                        table.scope()));
      }
    } else if (equality != null && equality.operator() == Operator.EQ) {
      examineSum(equality, number);
      for (int side = 0;
          side < 2 && equality.operands().stream().allMatch(Lowering::isBoolean);
          side++) {
        examineFlag(equality.operand(side), equality.operand(1 - side), true, number);
      }
    }
  }

  /** A variable is solved for if it stands alone on its side, or if no other has more values. */
  private void examineSum(Expression.Call equality, int rule) {
    LinearForm<Expression> form = LinearForm.difference(equality);
    int[] scope = equality.variables();
    int[] solvable = Pressure.unitTerms(form, domains.length);
    int largest =
        Arrays.stream(scope)
            .filter(variable -> variable < domains.length)
            .map(variable -> domains[variable].size())
            .max()
            .orElse(0);
    int[] widest =
        Arrays.stream(solvable).filter(variable -> domains[variable].size() == largest).toArray();
    for (int variable : solvable) {
      if (equality.operands().contains(new Expression.Reference(variable))
          || (widest.length == 1 && widest[0] == variable)) {
        offer(new Definition(variable, new Solved(form), rule), scope);
      }
    }
  }

  /** Looks for a variable of 0 and 1 in a side that has the same truth value as a test, or not. */
  private void examineFlag(Expression side, Expression test, boolean holds, int rule) {
    if (side instanceof Expression.Reference flag) {
      int[] scope = test.variables();
      if (flag.variable() < domains.length
          && domains[flag.variable()].equals(Domain.BOOLEAN)
          && Scopes.indexOf(scope, flag.variable()) < 0) {
        offer(new Definition(flag.variable(), new Flagged(test, holds), rule), scope);
      }
    } else if (side instanceof Expression.Call call && call.operator() == Operator.NOT) {
      examineFlag(call.operand(0), test, !holds, rule);
    } else if (side instanceof Expression.Call call
        && call.operator() == Operator.EQ
        && call.operand(1) instanceof Expression.Constant constant
        && constant.value() >> 1 == 0
        && call.operand(0) instanceof Expression.Reference) {
      examineFlag(call.operand(0), test, holds == (constant.value() == 1), rule);
    }
  }
}
