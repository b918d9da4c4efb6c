package org.hyperjoin;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.answers.space.LoadedProblem;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.Choice;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Rational;
import org.hyperjoin.sheets.product.values.CellValues;
import org.jspecify.annotations.Nullable;

/**
 * An immutable constraint problem. Read one with {@link Hyperjoin#read}, or make one with {@link
 * #builder}.
 */
public final class Problem {
  private final NarrowedProblem narrowed;

  Problem(NarrowedProblem narrowed) {
    this.narrowed = narrowed;
  }

  Problem(LoadedProblem loaded) {
    this(new NarrowedProblem(loaded));
  }

  /** Begins a problem in code. */
  public static ProblemBuilder builder() {
    return new ProblemBuilder();
  }

  /** The names of the variables, in the order of the file. */
  public List<String> variables() {
    return head().variables().stream().map(Variable::name).toList();
  }

  /**
   * The declared values of a variable: each an {@code Integer}, or a {@code String} for a symbol.
   */
  public List<Object> values(String variable) {
    int number = loaded().names().variable(variable);
    int[] values = head().valuesAsShown(number);
    return new AbstractList<>() {
      @Override
      public Object get(int place) {
        return shown(number, values[place]);
      }

      @Override
      public int size() {
        return values.length;
      }
    };
  }

  /** Whether the values of a variable are text, and not integers. */
  public boolean isSymbolic(String variable) {
    return head().variables().get(loaded().names().variable(variable)).isSymbolic();
  }

  /**
   * Whether the problem's own file gives prices or an objective, so that {@link PriceList#of} has
   * any.
   */
  public boolean hasPrices() {
    return head().objective() != null && !(head().objective() instanceof Objective.Unsupported);
  }

  /**
   * The variables without the abstract features, which only structure a feature model's tree. Pass
   * them to {@link #project} to count or cover the distinct products.
   */
  public List<String> concrete() {
    Set<Integer> abstracts = head().catalog().traits().abstracts();
    return IntStream.range(0, head().variables().size())
        .filter(variable -> !abstracts.contains(variable))
        .mapToObj(variable -> head().variables().get(variable).name())
        .toList();
  }

  /**
   * The variables that are in no constraint, and so may be slips: each multiplies the count by its
   * number of values. Options that were declared as such are left out, and so is all of a problem
   * that is already compiled.
   */
  public List<String> unconstrained() {
    List<String> names = new ArrayList<>();
    if (loaded().isCompiled() || !head().catalog().options().isEmpty()) {
      return names;
    }
    BitSet free = Calls.deeply(() -> loaded().model().unconstrained());
    for (int variable = free.nextSetBit(0);
        variable >= 0;
        variable = free.nextSetBit(variable + 1)) {
      names.add(head().variables().get(variable).name());
    }
    return names;
  }

  /** What looked like a slip in the file, each with its place and likely cause. */
  public List<String> warnings() {
    return loaded().provenance().warnings();
  }

  /** The further files that the problem's own file drew on, as a UVL model does by its imports. */
  public List<Path> imports() {
    return loaded().provenance().imports();
  }

  /** Every file or folder that the problem was read from, its {@link #imports} included. */
  public List<Path> sources() {
    return Stream.concat(loaded().provenance().named().stream(), imports().stream()).toList();
  }

  /** Whether the file asks for something to be minimised or maximised. */
  public boolean hasObjective() {
    Objective objective = head().objective();
    return objective != null
        && !(objective instanceof Objective.PriceTags || objective instanceof Objective.Unclear);
  }

  /** Whether all solutions are at hand, as those of a compiled file are. */
  public boolean isCompiled() {
    return loaded().isCompiled();
  }

  /**
   * The same problem, for one who will ask many questions. Whatever is compiled for one of them is
   * kept for the others, also under further choices. Which of several equally good solutions is
   * given may then depend on what was asked before.
   */
  public Problem keepingSolutions() {
    return new Problem(narrowed.keeping());
  }

  /**
   * The problem with one more choice. Choices that clash leave no solution, which is no error.
   *
   * @param value matched by its text, or a collection of which any will do. Text that is no value
   *     may be like a table's cell: {@code a|b}, {@code not a} or {@code >= 600}
   * @throws InputException if the variable or a value is unknown
   */
  public Problem assume(String variable, Object value) {
    return new Problem(narrowed.with(selection(variable, value, false)));
  }

  /**
   * The problem with a choice for each of some variables, given as for {@link #assume(String,
   * Object)}.
   */
  public Problem assume(Map<String, ?> choices) {
    Problem chosen = this;
    for (Map.Entry<String, ?> choice : choices.entrySet()) {
      chosen = chosen.assume(choice.getKey(), choice.getValue());
    }
    return chosen;
  }

  /**
   * The problem with the choice that a variable has none of some values, given as for {@link
   * #assume}.
   */
  public Problem exclude(String variable, Object value) {
    return new Problem(narrowed.with(selection(variable, value, true)));
  }

  Selection selection(String variable, Object value, boolean negated) {
    List<String> texts =
        (value instanceof Collection<?> several ? several : List.of(value))
            .stream().map(Object::toString).toList();
    Names names = loaded().names();
    return CellValues.selection(names, names.variable(variable, texts), texts, negated);
  }

  /**
   * The problem in which only the distinct combinations of some variables count, in place of any
   * that its file shows. {@link Hyperjoin#count}, {@link Hyperjoin#weightedCount}, {@link
   * Hyperjoin#enumerate} and {@link Hyperjoin#compile} follow this.
   *
   * @throws InputException if a variable is unknown
   */
  public Problem project(List<String> variables) {
    return new Problem(narrowed.with(narrowed.tally().showing(numbers(variables))));
  }

  /** The variables of {@link #project}, or else of the file's {@code c p show} lines. */
  public Optional<List<String>> projection() {
    return named(narrowed.tally().shown());
  }

  /**
   * The variables whose combinations are counted and listed: the {@link #projection}, or else all.
   *
   * @throws InputException if a {@link #samplingSet} leaves that open
   */
  public List<String> columns() {
    requireClearProjection();
    return projection().orElseGet(this::variables);
  }

  /**
   * The variables of a CNF's {@code c ind} lines. Tools disagree on whether only they count, so a
   * question that depends on it needs {@link #withSamplingSet} or {@link #withoutSamplingSet}
   * first.
   */
  public Optional<List<String>> samplingSet() {
    return named(narrowed.tally().samplingSet());
  }

  /**
   * The projection on the {@link #samplingSet}.
   *
   * @throws InputException if there is none
   */
  public Problem withSamplingSet() {
    return project(
        samplingSet()
            .orElseThrow(
                () -> new InputException("a sampling set needs a CNF with 'c ind' lines")));
  }

  /** The problem in which a CNF's {@code c ind} lines are mere comments. */
  public Problem withoutSamplingSet() {
    return new Problem(narrowed.with(narrowed.tally().withoutSamplingSet()));
  }

  /**
   * Checks that it is clear which variables count.
   *
   * @throws InputException if there is a {@link #samplingSet} that leaves some out, and no
   *     projection
   */
  void requireClearProjection() {
    int[] sampled = narrowed.tally().samplingSet();
    if (sampled != null
        && narrowed.tally().shown() == null
        && sampled.length < head().variables().size()) {
      throw new InputException(
          "the file has 'c ind' lines, and tools disagree on whether only their variables count;"
              + " pass --sampling-set if they do or --no-sampling-set if all do, or in a program"
              + " project on the sampling set or drop it");
    }
  }

  /**
   * The count for a number of combinations, which a CNF's line {@code c MUST MULTIPLY BY} may make
   * larger.
   */
  BigInteger countOf(Supplier<BigInteger> combinations) {
    if (isWeighted()) {
      throw new InputException(
          "the problem has weights; ask for its weighted count, or count it without its weights");
    }
    return combinations.get().multiply(narrowed.tally().factor().numerator());
  }

  /**
   * The problem with weights for some values of a variable, in place of any that they had. Other
   * values weigh 1.
   *
   * @param weights by values, which are matched by their text
   * @throws InputException if the variable or a value is unknown
   */
  public Problem weigh(String variable, Map<?, Fraction> weights) {
    int number = loaded().names().variable(variable);
    Map<Choice, Rational> all = new LinkedHashMap<>(narrowed.tally().weights());
    weights.forEach(
        (value, weight) ->
            all.put(
                new Choice(number, loaded().names().value(number, value.toString())),
                weight.rational()));
    return new Problem(narrowed.with(narrowed.tally().weighing(all)));
  }

  /** Whether values have weights, from the file or from {@link #weigh}. */
  public boolean isWeighted() {
    return !narrowed.tally().weights().isEmpty()
        || !narrowed.tally().factor().denominator().equals(BigInteger.ONE);
  }

  /**
   * The same product as its customers may see it. It has only the derived numbers and budgets that
   * are to be shown, and its explanations give messages or name the choices, but never a rule's
   * text, a sheet or a row. A CNF explains by its clauses in words. Any other problem stays as it
   * is.
   */
  public Problem forCustomers() {
    return head().catalog().isProduct() || head().cnf()
        ? new Problem(
            new NarrowedProblem(
                loaded().with(head().catalog().forCustomers()),
                narrowed.choices(),
                narrowed.tally()))
        : this;
  }

  /** The problem in which every value weighs 1. */
  public Problem withoutWeights() {
    return new Problem(narrowed.with(narrowed.tally().weighing(Map.of())));
  }

  /**
   * Choices as {@link #assume(Map)} takes them. Of several on one variable, the last must be the
   * narrowest.
   */
  Map<String, List<Object>> named(List<Selection> choices) {
    Map<String, List<Object>> named = new LinkedHashMap<>();
    choices.forEach(
        choice ->
            named.put(
                head().variables().get(choice.variable()).name(),
                Arrays.stream(Ranges.values(choice.values()))
                    .mapToObj(value -> shown(choice.variable(), value))
                    .toList()));
    return Collections.unmodifiableMap(named);
  }

  int[] numbers(List<String> variables) {
    return variables.stream().mapToInt(loaded().names()::variable).distinct().toArray();
  }

  private Optional<List<String>> named(int @Nullable [] variables) {
    return variables == null
        ? Optional.empty()
        : Optional.of(
            Arrays.stream(variables)
                .mapToObj(variable -> head().variables().get(variable).name())
                .toList());
  }

  /** Whether an integer is bounded only by a cap on the objective. */
  boolean isCapped() {
    return head().notation().capped() != null;
  }

  /** Asks about the solutions under the cap, and refuses an answer that others could change. */
  <T> T underCap(Function<Problem, T> question, Predicate<T> holdsForAll) {
    T answer =
        question.apply(
            new Problem(
                new NarrowedProblem(loaded().underCap(), narrowed.choices(), narrowed.tally())));
    if (!holdsForAll.test(answer)) {
      throw requireNonNull(head().notation().capped());
    }
    return answer;
  }

  LoadedProblem loaded() {
    return narrowed.loaded();
  }

  Model head() {
    return loaded().head();
  }

  NarrowedProblem narrowed() {
    return narrowed;
  }

  Object shown(int variable, int value) {
    return head().variables().get(variable).isSymbolic()
        ? head().symbols().get(value)
        : Integer.valueOf(value);
  }
}
