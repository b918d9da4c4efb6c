package org.hyperjoin.formats.compiled;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.hyperjoin.model.Catalog;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.Tally;
import org.hyperjoin.model.base.Rational;
import org.jspecify.annotations.Nullable;

/** Encodes the sections of a model, as the page on compiled files describes. */
final class ModelEncoder {
  static final int EXTENSION = 0;
  static final int FORMULA = 1;
  static final int AUTOMATON = 2;
  static final int COST_BOUND = 3;
  static final int CONSTANT = 0;
  static final int REFERENCE = 1;
  static final int CALL = 2;
  static final int NO_OBJECTIVE = 0;
  static final int SUM = 1;
  static final int UNSUPPORTED = 2;
  static final int PRICE_TAGS = 3;
  static final int LEVELS = 4;
  static final int TARIFF = 5;
  static final int UNCLEAR = 6;

  private final BinaryOutput out;
  private final Map<Table, Integer> tables = new HashMap<>();

  private ModelEncoder(BinaryOutput out) {
    this.out = out;
  }

  private static void write(Section section, BinaryOutput body, Consumer<ModelEncoder> writing) {
    Sections.write(section, body, content -> writing.accept(new ModelEncoder(content)));
  }

  /** Everything but the constraints. */
  static void head(Model model, BinaryOutput body) {
    Catalog catalog = model.catalog();
    write(Section.VARIABLES, body, own -> own.variables(model));
    write(Section.OBJECTIVE, body, own -> own.objective(model.objective()));
    write(Section.TALLY, body, own -> own.tally(model.tally()));
    write(Section.CATALOG, body, own -> own.catalog(catalog));
    write(Section.TREE, body, own -> own.links(catalog.parents()));
    write(
        Section.DETAILS,
        body,
        own -> ProductDetailsCodec.write(catalog.details(), own.out, own::expression));
    write(Section.TRAITS, body, own -> own.traits(catalog.traits()));
  }

  static void constraints(List<Constraint> constraints, BinaryOutput body) {
    write(Section.CONSTRAINTS, body, own -> own.out.list(constraints, own::constraint));
  }

  private void variables(Model model) {
    out.flag(model.cnf());
    out.list(model.symbols(), out::text);
    out.list(
        model.variables(),
        variable -> {
          out.text(variable.name());
          out.flag(variable.isSymbolic());
          out.numbers(variable.isSymbolic() ? variable.values() : variable.domain().ranges());
        });
  }

  private void objective(@Nullable Objective objective) {
    if (objective instanceof Objective.Sum sum) {
      out.number(SUM);
      costs(sum.costs());
      out.flag(sum.maximize());
    } else if (objective instanceof Objective.Unsupported unsupported) {
      out.number(UNSUPPORTED);
      out.text(unsupported.message());
    } else if (objective instanceof Objective.Unclear unclear) {
      out.number(UNCLEAR);
      out.text(unclear.message());
    } else if (objective instanceof Objective.PriceTags tags) {
      out.number(TARIFF);
      costs(tags.costs());
      tariff(tags.costs());
    } else if (objective instanceof Objective.Formula formula) {
      out.number(LEVELS);
      out.list(formula.levels(), this::expression);
      out.flag(formula.maximize());
    } else {
      out.number(NO_OBJECTIVE);
    }
  }

  private void links(Map<Integer, Integer> links) {
    out.list(
        List.copyOf(new TreeMap<>(links).entrySet()),
        link -> {
          out.number(link.getKey());
          out.number(link.getValue());
        });
  }

  private void traits(Catalog.Traits traits) {
    out.list(traits.abstracts().stream().sorted().toList(), feature -> out.number(feature));
    links(traits.values());
    out.list(
        List.copyOf(new TreeMap<>(traits.ids()).entrySet()),
        id -> {
          out.text(id.getKey());
          out.number(id.getValue());
        });
  }

  /** What a product's costs hold beyond their amounts. */
  private void tariff(Costs costs) {
    costs.terms().forEach(term -> out.list(term.texts(), out::text));
    out.list(
        costs.formulas(),
        formula -> {
          out.text(formula.text());
          expression(formula.condition());
          expression(formula.units());
          out.number(formula.decimals());
        });
    out.list(
        costs.percentages(),
        percentage -> {
          out.text(percentage.text());
          expression(percentage.condition());
          out.text(percentage.percent().toString());
          out.number(percentage.decimals());
        });
  }

  private void tally(Tally tally) {
    optional(tally.shown());
    optional(tally.samplingSet());
    out.list(
        List.copyOf(tally.weights().entrySet()),
        weight -> {
          out.number(weight.getKey().variable());
          out.number(weight.getKey().value());
          fraction(weight.getValue());
        });
    fraction(tally.factor());
    out.flag(tally.hasOwnStrengths());
  }

  private void fraction(Rational number) {
    out.text(number.numerator().toString());
    out.text(number.denominator().toString());
  }

  private void catalog(Catalog catalog) {
    out.list(
        catalog.options(),
        option -> {
          out.text(option.group());
          out.text(option.sheet());
          out.list(
              option.values(),
              value -> {
                out.number(value.value());
                out.text(value.label());
                out.text(value.number() == null ? "" : value.number().toString());
                out.number(value.line());
              });
          out.number(option.preset());
        });
    out.list(
        List.copyOf(new TreeMap<>(catalog.origins()).entrySet()),
        origin -> {
          out.number(origin.getKey());
          out.text(origin.getValue().sheet());
          out.numbers(origin.getValue().lines());
          out.list(origin.getValue().messages(), out::text);
        });
  }

  private void optional(int @Nullable [] variables) {
    out.flag(variables != null);
    if (variables != null) {
      out.numbers(variables);
    }
  }

  private void constraint(Constraint constraint) {
    out.text(constraint.name());
    if (constraint instanceof Constraint.Extension extension) {
      out.number(EXTENSION);
      out.numbers(extension.scope());
      table(extension.table());
    } else if (constraint instanceof Constraint.Formula formula) {
      out.number(FORMULA);
      expression(formula.expression());
    } else if (constraint instanceof Constraint.Automaton automaton) {
      out.number(AUTOMATON);
      out.numbers(automaton.scope());
      out.number(automaton.start());
      out.numbers(automaton.transitions());
      out.numbers(automaton.finals());
    } else if (constraint instanceof Constraint.CostBound bound) {
      out.number(COST_BOUND);
      costs(bound.costs());
    }
  }

  private void table(Table table) {
    Integer known = tables.putIfAbsent(table, tables.size());
    out.number(known == null ? -1 : known);
    if (known == null) {
      out.number(table.arity());
      out.number(table.rows());
      out.numbers(Arrays.copyOf(table.cells(), table.arity() * table.rows()));
      out.list(List.of(table.sets()), out::numbers);
      out.flag(table.allowed());
    }
  }

  private void expression(Expression expression) {
    if (expression instanceof Expression.Constant constant) {
      out.number(CONSTANT);
      out.number(constant.value());
    } else if (expression instanceof Expression.Reference reference) {
      out.number(REFERENCE);
      out.number(reference.variable());
    } else if (expression instanceof Expression.Call call) {
      out.number(CALL);
      out.text(call.operator().name());
      out.list(call.operands(), this::expression);
    }
  }

  private void costs(Costs costs) {
    out.text(costs.constant().toString());
    out.list(
        costs.terms(),
        term -> {
          out.numbers(term.scope());
          table(term.rows());
          out.list(term.amounts(), amount -> out.text(amount.toString()));
          out.text(term.base().toString());
        });
    out.flag(costs.ceiling() != null);
    if (costs.ceiling() != null) {
      out.text(costs.ceiling().toString());
    }
  }
}
