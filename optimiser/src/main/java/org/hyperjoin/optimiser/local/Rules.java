package org.hyperjoin.optimiser.local;

import static org.hyperjoin.model.Expression.Constant.ZERO;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hyperjoin.engine.translation.terms.Lowering;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Global;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.global.AllDifferent;
import org.hyperjoin.model.global.ElementOf;
import org.hyperjoin.model.global.Index;
import org.hyperjoin.model.global.NoOverlap;
import org.jspecify.annotations.Nullable;

/**
 * A model's constraints in their smallest parts. A rule is a table, an automaton, a lowered test,
 * or the formula of an all-different, a cumulative or a circuit. The entry that an {@code element}
 * picks gets a variable number of its own, after the model's.
 */
final class Rules {

  /**
   * What an {@code element} picks.
   *
   * @param indices one for a list, or the row and the column of a matrix
   * @param sizes the number of places that each index has
   */
  record Entry(List<Expression> entries, List<Index> indices, int[] sizes) {
    int[] variables() {
      return new Expression.Call(
              Operator.ADD,
              Stream.concat(entries.stream(), indices.stream().map(Index::place)).toList())
          .variables();
    }
  }

  final Domain[] domains;
  final List<Constraint> all = new ArrayList<>();
  final List<Entry> entries = new ArrayList<>();

  private final Meter meter;

  Rules(Model model, Domain[] domains, Meter meter) {
    this.domains = domains;
    this.meter = meter;

    for (Constraint constraint : model.constraints()) {
      if (constraint instanceof Constraint.Formula formula) {
        add(formula.global() != null ? formula.global() : new Global.Holds(formula.expression()));
      } else {
        keep(constraint);
      }
    }
  }

  private void keep(Constraint rule) {
    meter.spend(128);
    all.add(rule);
  }

  private void add(Global global) {
    if (global instanceof Global.AllOf several) {
      several.parts().forEach(this::add);
    } else if (global instanceof AllDifferent distinct
        && distinct.list().size() > 2
        && distinct.excepted().stream().allMatch(Expression.Constant.class::isInstance)) {
      // The formula serves only to name the variables.
      all.add(
          new Constraint.Formula("", new Expression.Call(Operator.NE, distinct.list()), distinct));
    } else if (global instanceof ElementOf element
        && element.index() != null
        && isPlain(element.index(), element.list())) {
      add(
          element
              .condition()
              .on(
                  pick(
                      new Entry(
                          element.list(),
                          List.of(element.index()),
                          new int[] {element.list().size()}))));
    } else if (global instanceof ElementOf.Matrix matrix
        && isPlain(matrix.row(), matrix.rows())
        && isPlain(matrix.column(), matrix.rows().get(0))) {
      add(
          matrix
              .condition()
              .on(
                  pick(
                      new Entry(
                          matrix.rows().stream().flatMap(List::stream).toList(),
                          List.of(matrix.row(), matrix.column()),
                          new int[] {matrix.rows().size(), matrix.rows().get(0).size()}))));
    } else {
      add(global.definition());
    }
  }

  private static boolean isPlain(Index index, List<?> places) {
    return index.rank() == Index.Rank.ANY && !places.isEmpty();
  }

  /** The term that stands for an entry. */
  Expression pick(Entry entry) {
    meter.spend(16L * entry.entries().size());
    entries.add(entry);
    return new Expression.Reference(domains.length + entries.size() - 1);
  }

  private void add(Expression formula) {
    if (!(formula instanceof Expression.Call call)) {
      addLowered(formula);
      return;
    }
    List<Expression> operands = call.operands();
    if (call.operator() == Operator.AND) {
      operands.forEach(this::add);
    } else if (call.operator() == Operator.NE && operands.size() > 2) {
      add(new AllDifferent(operands, List.of()));
    } else if (call.operator() == Operator.NO_OVERLAP) {
      NoOverlap boxes = NoOverlap.of(operands);
      for (int box = 0; box < boxes.origins().size(); box++) {
        for (int other = 0; other < box; other++) {
          add(
              boxes.apart(
                  other,
                  box,
                  length ->
                      !(length instanceof Expression.Constant constant) || constant.value() == 0));
        }
      }
    } else if (call.operator() == Operator.CIRCUIT && operands.size() < 2) {
      addLowered(ZERO);
    } else if (call.operator() == Operator.CIRCUIT || call.operator() == Operator.CUMULATIVE) {
      all.add(new Constraint.Formula("", call));
      if (call.operator() == Operator.CIRCUIT) {
        add(new AllDifferent(operands, List.of()));
      }
    } else {
      addLowered(Lowering.lower(formula));
    }
  }

  private void addLowered(Expression test) {
    if (test instanceof Expression.Call call && call.operator() == Operator.AND) {
      call.operands().forEach(this::addLowered);
    } else {
      keep(new Constraint.Formula("", test));
    }
  }

  /** The lowered comparison that a rule is, or null. */
  static Expression.@Nullable Call comparison(Constraint rule) {
    return rule instanceof Constraint.Formula formula
            && formula.expression() instanceof Expression.Call call
            && (call.operator() == Operator.EQ
                || call.operator() == Operator.LE
                || call.operator() == Operator.LT)
        ? call
        : null;
  }
}
