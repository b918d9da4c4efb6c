package org.hyperjoin;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hyperjoin.answers.configure.Advisor;
import org.hyperjoin.answers.configure.ConfiguratorState;
import org.hyperjoin.answers.explain.Clash;
import org.hyperjoin.answers.space.CircuitSpace;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.answers.space.Need;
import org.hyperjoin.answers.space.Patience;
import org.hyperjoin.answers.space.SolutionSpace;
import org.hyperjoin.answers.space.Spaces;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.options.Options;
import org.jspecify.annotations.Nullable;

/**
 * Answers the clicks of any number of users. It keeps nothing about them, so each call carries all
 * choices, given as for {@link Problem#assume}. Safe to share between threads.
 *
 * <pre>{@code
 * Configurator desk = Configurator.of(problem, Options.defaults());
 * desk.click(Map.of("model", "office"));
 * desk.repair(Map.of("drive", "crank"), Map.of("width", 1800));
 * }</pre>
 *
 * <p>A problem that cannot be compiled soon, or within the options' time limit, is configured by
 * search. That limit also holds for each call.
 */
public final class Configurator {
  private final Problem problem;
  private final Options options;
  private final @Nullable PriceList prices;
  private final ConfiguratorState state;
  private final boolean counts;

  private Configurator(
      Problem given, @Nullable PriceList prices, boolean compiles, Options options) {
    NarrowedProblem narrowed = given.narrowed();
    problem = new Problem(narrowed.settled());
    this.options = options;
    this.prices = prices == null || !prices.aim(problem, false).levels().isEmpty() ? null : prices;
    List<Costs> lists = this.prices == null ? List.of() : this.prices.aim(problem, false).lists();
    Optional<Advisor> compiled = compiles ? compiled(given, lists, options) : Optional.empty();
    counts = compiled.isPresent();
    state =
        new ConfiguratorState(
            problem.loaded(),
            compiled.orElseGet(
                () ->
                    Calls.ask(
                        problem,
                        options,
                        session ->
                            Advisor.of(Spaces.searched(narrowed), narrowed, lists, session))),
            lists);
  }

  private Configurator(Configurator same, Options options) {
    problem = same.problem;
    prices = same.prices;
    state = same.state;
    counts = same.counts;
    this.options = options;
  }

  /** The same configurator with another time limit for each call. Nothing is compiled again. */
  public Configurator withTimeLimit(Duration limit) {
    return new Configurator(this, options.withTimeLimit(limit));
  }

  private static Optional<Advisor> compiled(Problem problem, List<Costs> lists, Options options) {
    try {
      return Calls.ask(
          problem,
          options,
          session -> {
            SolutionSpace space =
                Spaces.of(
                    problem.narrowed(),
                    Need.clicking(lists),
                    Patience.of(Tuning.ROUNDS_FOR_A_CONFIGURATOR, session),
                    session);
            return space instanceof CircuitSpace
                ? Optional.of(Advisor.of(space, problem.narrowed(), lists, session))
                : Optional.empty();
          });
    } catch (LimitException limit) {
      if (limit.kind() == LimitException.Kind.OTHER) {
        throw limit;
      }
      return Optional.empty();
    }
  }

  /**
   * With the prices of the problem's own file, if it has any. The problem's choices count as rules.
   */
  public static Configurator of(Problem problem, Options options) {
    return new Configurator(
        problem, problem.hasPrices() ? PriceList.of(problem) : null, true, options);
  }

  /**
   * Answers by search from the start, as for a problem that cannot be compiled. It is ready at
   * once, and so can stand in while another is being made.
   *
   * @param prices null for those of the problem's own file, if it has any
   */
  public static Configurator searching(
      Problem problem, @Nullable PriceList prices, Options options) {
    return new Configurator(
        problem,
        prices == null && problem.hasPrices() ? PriceList.of(problem) : prices,
        false,
        options);
  }

  /** With other prices. */
  public static Configurator of(Problem problem, PriceList prices, Options options) {
    return new Configurator(problem, prices, true, options);
  }

  /**
   * Whether the problem was compiled, so that answers have a price for each value, and a count
   * unless a budget or a derived variable makes that slow.
   */
  public boolean counts() {
    return counts;
  }

  /** The prices in use. An objective that is a formula is none. */
  public Optional<PriceList> prices() {
    return Optional.ofNullable(prices);
  }

  private List<Selection> selections(Map<String, ?> choices) {
    return choices.entrySet().stream()
        .map(choice -> problem.selection(choice.getKey(), choice.getValue(), false))
        .toList();
  }

  /**
   * The state and the prices of every value, the count and a proposal. Nothing if the choices
   * clash. It never waits for a count.
   */
  public Optional<Configuration> click(Map<String, ?> choices) {
    return click(choices, Advisor.Effort.CLICK);
  }

  /** The same again, after up to a few seconds of work on what a click leaves out. */
  public Optional<Configuration> complete(Map<String, ?> choices) {
    return click(choices, Advisor.Effort.PATIENT);
  }

  private Optional<Configuration> click(Map<String, ?> choices, Advisor.Effort effort) {
    List<Selection> chosen = selections(choices);
    return Calls.ask(problem, options, session -> state.advisor().click(chosen, effort, session))
        .map(
            result ->
                new Configuration(
                    Optional.ofNullable(hidesVariables() ? null : result.count()),
                    result.range().stream().findFirst(),
                    result.range().stream().skip(1).findFirst(),
                    states(result, chosen),
                    new Solution(problem, result.proposal()),
                    result.isPending()));
  }

  /** A result counts whole solutions, which may be more than a MiniZinc model's outputs. */
  private boolean hidesVariables() {
    return problem.head().presented().length < problem.head().variables().size();
  }

  private Map<String, Map<Object, Configuration.Value>> states(
      Advisor.ClickResult result, List<Selection> choices) {
    Map<Integer, int[]> chosen =
        choices.stream()
            .collect(Collectors.toMap(Selection::variable, Selection::values, Ranges::intersect));
    Map<String, Map<Object, Configuration.Value>> states =
        new LinkedHashMap<>(2 * result.live().length);
    for (int variable : problem.head().presented()) {
      Domain live = result.live()[variable];
      int[] own = chosen.get(variable);
      Map<Object, Configuration.Value> values = new LinkedHashMap<>(4);
      for (int value : problem.head().valuesAsShown(variable)) {
        boolean isLive = live.indexOf(value) >= 0;
        Configuration.State open =
            live.size() == 1 ? Configuration.State.FORCED : Configuration.State.OPEN;
        values.put(
            problem.shown(variable, value),
            new Configuration.Value(
                own != null && Ranges.contains(own, value)
                    ? Configuration.State.CHOSEN
                    : isLive ? open : Configuration.State.BLOCKED,
                Optional.ofNullable(isLive ? result.from().apply(variable, value) : null),
                Optional.ofNullable(isLive ? result.total().apply(variable, value) : null)));
      }
      states.put(
          problem.head().variables().get(variable).name(), Collections.unmodifiableMap(values));
    }
    return Collections.unmodifiableMap(states);
  }

  /** A solution as {@link #click} proposes, without all else. Nothing if the choices clash. */
  public Optional<Solution> propose(Map<String, ?> choices) {
    List<Selection> chosen = selections(choices);
    return Calls.ask(problem, options, session -> state.advisor().propose(chosen, session))
        .map(values -> new Solution(problem, values));
  }

  /** Why the choices clash, or nothing if they do not. */
  public Optional<Explanation> explain(Map<String, ?> choices) {
    List<Selection> chosen = selections(choices);
    return Calls.ask(
            problem,
            options,
            session ->
                state.advisor().allows(chosen, session)
                    ? Optional.<Clash>empty()
                    : Optional.of(state.clash(chosen, session)))
        .map(
            clash ->
                new Explanation(
                    clash.choices().stream().map(Selection::text).toList(), clash.reasons()));
  }

  /**
   * The fewest choices to undo for a wish. It replaces any choice of the same option, which is not
   * listed.
   */
  public Repair repair(Map<String, ?> choices, Map<String, ?> wish) {
    List<Selection> chosen = selections(choices);
    List<Selection> wanted = selections(wish);
    ConfiguratorState.Remedy remedy =
        Calls.ask(problem, options, session -> state.repair(chosen, wanted, session));
    List<Selection> undo = remedy.undo();
    return new Repair(
        undo != null,
        undo == null
            ? List.of()
            : undo.stream()
                .map(choice -> problem.head().variables().get(choice.variable()).name())
                .distinct()
                .toList(),
        remedy.reasons());
  }
}
