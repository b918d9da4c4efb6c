package org.hyperjoin.formats.flatzinc;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Limits;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.terms.Interval;
import org.hyperjoin.model.terms.Ranging;
import org.jspecify.annotations.Nullable;

/**
 * Gives each variable of a FlatZinc file its term in the model. Flattening names every part of a
 * formula. A name that is not printed, and is used once or stands for very little, is replaced by
 * what it stands for. So the engines see formulas as their author wrote them.
 */
final class FlatTerms implements Operands.Resolver {
  /** A longer chain of definitions is cut by a variable, well within the depth of a formula. */
  private static final int DEEPEST = 100;

  private final FlatModel flat;
  private final Source source;
  private final ModelBuilder model;
  private final Definitions definitions;

  /** The variables that must stay, with the names that they get. */
  private final Map<FlatModel.Var, String> kept;

  private final Map<FlatModel.Var, Expression> terms = new HashMap<>();
  private final Map<FlatModel.Var, SortedMap<Integer, Expression>> sets = new HashMap<>();
  private final Map<Long, Integer> constants = new HashMap<>();
  private final Set<FlatModel.Var> unfolding = new HashSet<>();
  private final Set<FlatModel.Call> absorbed = Collections.newSetFromMap(new IdentityHashMap<>());

  /** For each variable of the model, the one of the file that it is part of, or null. */
  private final List<FlatModel.@Nullable Var> origins = new ArrayList<>();

  private final Ranging ranging;
  private @Nullable FlatBounds bounds;

  /** The values that a cap leaves to the objective, and the refusal that it has put off. */
  private record Cap(Interval values, HyperjoinException refusal) {}

  private @Nullable Cap cap;

  FlatTerms(
      FlatModel flat,
      Definitions definitions,
      Map<FlatModel.Var, String> kept,
      ModelBuilder model,
      Source source) {
    this.flat = flat;
    this.definitions = definitions;
    this.kept = kept;
    this.model = model;
    this.source = source;
    ranging =
        new Ranging(
            variable -> {
              int[] ranges = model.variable(variable).domain().ranges();
              return ranges.length == 0
                  ? Interval.of(0)
                  : new Interval(ranges[0], ranges[ranges.length - 1]);
            });
  }

  /** Whether a constraint has gone into the term of the variable that it defines. */
  boolean hasAbsorbed(FlatModel.Call call) {
    return absorbed.contains(call);
  }

  FlatModel.@Nullable Var origin(int variable) {
    return origins.get(variable);
  }

  /** Declares a variable of the model, under another name if the wanted one is taken. */
  int declare(String name, Function<String, Variable> making, FlatModel.@Nullable Var origin) {
    if (model.find(name) >= 0) {
      return declare(name + "'", making, origin);
    }
    origins.add(origin);
    return model.declare(making.apply(name));
  }

  @Override
  public int variable(Object value) {
    if (value instanceof FlatModel.Var variable) {
      return ((Expression.Reference) term(variable)).variable();
    }
    int constant = Words.integer(value.toString());
    return constants.computeIfAbsent(
        (long) constant,
        fresh ->
            declare(
                "constant " + constant, name -> Variable.integer(name, Domain.of(constant)), null));
  }

  static int[] possibleElements(FlatModel.Var set) {
    FlatModel.Numbers domain = set.domain();
    if (domain == null || Ranges.size(domain.ranges()) > Limits.VARIABLES) {
      throw new UnsupportedException(
          "the set '"
              + set.name()
              + "' has no bounds, or more than "
              + Limits.VARIABLES
              + " possible elements; declare it as in var set of 1..9");
    }
    return Ranges.values(domain.ranges());
  }

  @Override
  public SortedMap<Integer, Expression> elements(FlatModel.Var set) {
    return sets.computeIfAbsent(
        set,
        fresh -> {
          SortedMap<Integer, Expression> flags = new TreeMap<>();
          for (int element : possibleElements(set)) {
            String name = kept.getOrDefault(set, set.name()) + "/" + element;
            flags.put(
                element,
                new Expression.Reference(
                    declare(name, own -> Variable.integer(own, Domain.BOOLEAN), set)));
          }
          return flags;
        });
  }

  /** Whether a variable will be one of the model whatever its formula turns out to be. */
  boolean stays(FlatModel.Var variable) {
    return definitions.formulaOf(variable) == null
        || definitions.isInAScope(variable)
        || ((kept.containsKey(variable) || definitions.isSearched(variable))
            && isNarrow(variable.domain()));
  }

  private static boolean isNarrow(FlatModel.@Nullable Numbers domain) {
    return domain != null
        && domain.least() >= -Integer.MAX_VALUE
        && domain.greatest() <= Integer.MAX_VALUE
        && Ranges.size(domain.ranges()) <= Limits.DOMAIN_SIZE;
  }

  @Override
  public Expression term(FlatModel.Var variable) {
    Expression known = terms.get(variable);
    if (known != null) {
      return known;
    }
    // A variable that its own formula needs, or that lies too deep, cuts the chain.
    Expression formula =
        stays(variable) || unfolding.size() >= DEEPEST || unfolding.contains(variable)
            ? null
            : formula(variable);
    if (!terms.containsKey(variable)) {
      terms.put(
          variable,
          formula == null ? declared(variable, variable.domain()) : chosen(variable, formula));
    }
    return requireNonNull(terms.get(variable));
  }

  /** The formula that defines a variable, or null. */
  @Nullable Expression formula(FlatModel.Var variable) {
    FlatModel.Call call = definitions.formulaOf(variable);
    if (call == null) {
      return null;
    }
    unfolding.add(variable);
    try {
      Operands in = new Operands(call, this);
      return Builtins.result(call) < 0
          ? Builtins.solved(call, variable, in)
          : Builtins.value(call, in);
    } catch (HyperjoinException failure) {
      throw source.locate(call.line(), failure);
    } finally {
      unfolding.remove(variable);
    }
  }

  /** The formula in the place of its variable, or else the variable. */
  private Expression chosen(FlatModel.Var variable, Expression formula) {
    FlatModel.Numbers domain = variable.domain();
    Interval range = ranging.of(formula);
    boolean fits =
        domain == null
            || (range.isBounded()
                && domain.ends().length == 2
                && domain.least() <= range.low()
                && range.high() <= domain.greatest());
    FlatModel.Numbers reach =
        !fits || !range.isBounded() ? domain : FlatModel.Numbers.between(range.low(), range.high());
    boolean isWorthAName =
        !fits
            || kept.containsKey(variable)
            || (definitions.otherUses(variable) > 1 && !isSlight(formula));
    if (isWorthAName && isNarrow(reach)) {
      return declared(variable, reach);
    }
    if (!fits) {
      model.add(
          new Constraint.Formula(
              "the domain of " + variable.name(), Logic.within(formula, requireNonNull(domain))));
    }
    absorbed.add(definitions.formulaOf(variable));
    return formula;
  }

  /** Whether a term costs no more than a variable: it has at most one, under one operator. */
  private static boolean isSlight(Expression term) {
    if (!(term instanceof Expression.Call call)) {
      return true;
    }
    if (call.operator() == Operator.NOT) {
      return isSlight(call.operand(0));
    }
    return (call.operator().isBoolean() || call.operator() == Operator.ADD)
        && call.operands().size() == 2
        && call.operands().stream().noneMatch(Expression.Call.class::isInstance)
        && call.variables().length <= 1;
  }

  private Expression declared(FlatModel.Var variable, FlatModel.@Nullable Numbers domain) {
    int[] values = domain != null && isNarrow(domain) ? domain.ranges() : bounded(variable);
    return new Expression.Reference(
        declare(
            kept.getOrDefault(variable, variable.name()),
            name -> Variable.integer(name, Domain.ofRanges(values)),
            variable));
  }

  private int[] bounded(FlatModel.Var variable) {
    FlatBounds known = bounds == null ? new FlatBounds(flat, source) : bounds;
    bounds = known;
    Interval range = known.of(variable);
    if (!isNarrow(range)) {
      HyperjoinException refusal = refusal(variable, range);
      Interval left =
          cap == null && flat.objective instanceof FlatModel.Var objective
              ? known.cap(
                  objective,
                  flat.maximizes,
                  flat.variables.stream()
                      .filter(other -> other.equals(variable) || needsACap(other, known))
                      .toList())
              : null;
      if (left == null) {
        throw refusal;
      }
      cap = new Cap(left, refusal);
      range = known.of(variable);
    }
    int[] values = Ranges.between(range.low(), range.high());
    FlatModel.Numbers domain = variable.domain();
    return domain == null ? values : Ranges.intersect(values, domain.ranges());
  }

  private static boolean isNarrow(Interval range) {
    return isNarrow(FlatModel.Numbers.between(range.low(), range.high()));
  }

  private boolean needsACap(FlatModel.Var variable, FlatBounds known) {
    return (stays(variable) || (kept.containsKey(variable) && !variable.equals(flat.objective)))
        && !isNarrow(known.of(variable));
  }

  private HyperjoinException refusal(FlatModel.Var variable, Interval range) {
    String subject =
        source.at(variable.line()) + "the integer '" + kept.getOrDefault(variable, variable.name());
    return variable.domain() == null && !range.isBounded()
        ? new UnsupportedException(
            subject
                + "' has no "
                + (range.hasLow() ? "upper bound" : range.hasHigh() ? "lower bound" : "bounds")
                + ", and the constraints give it none; declare it as in var 0..1000")
        : new LimitException(
            subject
                + "' is over the limit of "
                + Limits.DOMAIN_SIZE
                + " values of 32 bits; narrow its range");
  }

  /** Adds the cap on the objective as a constraint, if an integer has needed one. */
  void addCap(Expression objective) {
    if (cap != null) {
      model.add(
          new Constraint.Formula(
              "the cap on the objective",
              Logic.within(
                  objective, FlatModel.Numbers.between(cap.values().low(), cap.values().high()))));
    }
  }

  @Nullable HyperjoinException capped() {
    return cap == null ? null : cap.refusal();
  }
}
