package org.hyperjoin.optimiser;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hyperjoin.engine.Engines;
import org.hyperjoin.engine.Rounds;
import org.hyperjoin.engine.Solver;
import org.hyperjoin.engine.Statistics;
import org.hyperjoin.engine.planning.Layers;
import org.hyperjoin.engine.planning.TreePlanning;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Goal;
import org.hyperjoin.engine.run.Roles;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.Notation;
import org.hyperjoin.optimiser.local.Target;
import org.hyperjoin.optimiser.search.AndOrBranchAndBound;
import org.hyperjoin.optimiser.search.BranchAndBound;
import org.hyperjoin.optimiser.search.Incumbents;
import org.hyperjoin.optimiser.soft.PairCosts;
import org.hyperjoin.relational.network.CostedNetwork;
import org.hyperjoin.relational.network.LeastCosts;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest solutions. One pass in the algebra of least costs, which suits narrow
 * problems, takes turns with {@link BranchAndBound}s, which suit wide ones. Whichever is furthest
 * behind its share of the work goes next, and the first to finish ends it.
 */
public final class Optimiser {

  /**
   * Each try to make tables gets this many times the work of the last, so that little is wasted.
   */
  private static final int TRANSLATION_GROWTH = 4;

  private final Run run;
  private final double favoured;
  private final double doubted;
  private final Incumbents incumbents;
  private boolean hasCosts;
  private final List<Method> methods = new ArrayList<>();

  private Optimiser(Incumbents incumbents, Run run) {
    this.incumbents = incumbents;
    this.run = run;
    favoured = run.policy().real(Tuning.FAVOURED_SHARE);
    doubted = run.policy().real(Tuning.DOUBTED_SHARE);
  }

  /**
   * Leaves the best solutions with the incumbents. The translator makes the problem for bounds, or
   * with false as tables. With a target, {@link Improvers} look for good solutions meanwhile.
   *
   * @param shortcut is asked between turns whether the answer has been found in another way
   */
  public static void minimize(
      Function<Boolean, CostedNetwork> translator,
      @Nullable Target target,
      BooleanSupplier shortcut,
      Incumbents incumbents,
      Run run) {
    Optimiser optimizer = new Optimiser(incumbents, run);
    boolean automatic = run.isAutomatic();
    CostedNetwork costed = translator.apply(automatic);
    if (costed.network().isPlainlyUnsatisfiable()) {
      return;
    }
    if (automatic) {
      optimizer.enter(costed, () -> translator.apply(false));
      optimizer.advise(costed, target == null ? List.of() : target.model().notation().search());
      try (Improvers improvers = new Improvers(costed, target, incumbents, run)) {
        run.meter()
            .runUnless(
                improvers::isProven,
                () ->
                    optimizer.takeTurns(() -> improvers.finishBeside() || shortcut.getAsBoolean()));
      }
    } else {
      optimizer.accept(Engines.of(run).evaluate(costed.network(), optimizer.goal(costed)));
    }
  }

  /** Leaves the best solutions with the incumbents, by the learning descent alone. */
  public static void descend(CostedNetwork costed, Incumbents incumbents, Run run) {
    Optimiser optimizer = new Optimiser(incumbents, run);
    optimizer.methods.add(
        new BranchAndBoundStrategy(
            run,
            () -> BranchAndBound.of(costed, BranchAndBound.Style.LEARNING, incumbents, run),
            1,
            0));
    optimizer.takeTurns(() -> false);
  }

  private void enter(CostedNetwork costed, Supplier<CostedNetwork> asTables) {
    hasCosts = !costed.costs().isEmpty();
    Network network = costed.network();
    boolean arithmetic = run.shape(network).isArithmetic();
    boolean few = run.policy().optimizesByValue(run.shape(network));
    if (few) {
      methods.add(
          arithmetic
              ? new Evaluating(
                  asTables,
                  true,
                  run.policy().whole(Tuning.ROUNDS_FOR_TABLES)
                      * run.policy().work(Tuning.FIRST_ROUND))
              : new Evaluating(() -> costed, false, 0));
    }
    methods.add(
        new BranchAndBoundStrategy(
            run,
            () -> BranchAndBound.of(costed, BranchAndBound.Style.LEARNING, incumbents, run),
            1,
            0));
    if (few && (!run.isClausal(network) || run.shape(network).clauses() == 0)) {
      methods.add(
          new BranchAndBoundStrategy(
              run,
              () -> BranchAndBound.of(costed, BranchAndBound.Style.TABULAR, incumbents, run),
              run.policy().isMostlyTables(run.shape(network)) ? favoured / 2 : 2 * doubted,
              turn()));
    }
    if (few) {
      soften(costed);
    }
  }

  /** The {@link Improvers} follow the advice too, without learning. */
  private void advise(CostedNetwork costed, List<Notation.Phase> phases) {
    if (!phases.isEmpty()) {
      methods.add(
          new BranchAndBoundStrategy(
              run,
              () ->
                  BranchAndBound.advised(
                      costed, phases, BranchAndBound.Style.LEARNING, incumbents, run),
              1,
              0));
    }
  }

  private void soften(CostedNetwork costed) {
    if (costed.costs().size() > 1
        && PairCosts.cells(costed.network()) <= run.policy().work(Tuning.MOST_PAIR_CELLS)) {
      methods.add(new Softening(costed));
    }
  }

  private long turn() {
    return run.policy().work(Tuning.OPTIMIZER_TURN);
  }

  /** Takes a task to run between turns, which may end them too. */
  private void takeTurns(BooleanSupplier between) {
    boolean finished = false;
    while (!finished) {
      finished = Method.takeTurn(methods, run.meter()) || between.getAsBoolean();
    }
  }

  private Goal<List<LeastCosts.Plan>> goal(CostedNetwork costed) {
    return new Goal<>(
        domains ->
            new LeastCosts(
                costed.network().isPlainlyUnsatisfiable() ? List.of() : costed.costsOver(domains),
                incumbents.wanted()),
        Roles.keepingAll());
  }

  private void accept(Solver.Evaluation<List<LeastCosts.Plan>> all) {
    Network solved = new Network(all.domains(), List.of());
    for (LeastCosts.Plan plan : all.value()) {
      incumbents.offer(
          plan.cost(),
          Arrays.copyOf(solved.values(plan.indices(all.domains().length)), run.declared()));
    }
  }

  /** The pass over all solutions, by joins and by search with a cache of components. */
  private final class Evaluating extends Method {
    private final Supplier<CostedNetwork> translator;
    private @Nullable Rounds<List<LeastCosts.Plan>> rounds;

    /** The work that making the tables may take. A try that needs more starts over later. */
    private long allowance = run.policy().work(Tuning.FIRST_ROUND);

    /**
     * Whether the tables are other than the searches have, so that bounds on components are new.
     */
    private final boolean isRetranslation;

    /** Whether most factors only price combinations. */
    private boolean mostlySoft;

    Evaluating(Supplier<CostedNetwork> translator, boolean isRetranslation, long spent) {
      super(1, spent);
      this.translator = translator;
      this.isRetranslation = isRetranslation;
    }

    @Override
    boolean advance() {
      try {
        return rounds == null ? begin() : goOn(rounds);
      } catch (LimitException limit) {
        if (limit.kind() == LimitException.Kind.TIME || Thread.currentThread().isInterrupted()) {
          throw limit;
        }
        methods.remove(this);
      } catch (OutOfMemoryError full) {
        methods.remove(this);
      }
      return false;
    }

    private boolean begin() {
      Optional<CostedNetwork> translated = run.meter().attempt(allowance, translator);
      if (translated.isEmpty()) {
        allowance = Math.min(Long.MAX_VALUE / TRANSLATION_GROWTH, allowance) * TRANSLATION_GROWTH;
        share = hopeless();
        return false;
      }
      CostedNetwork costed = translated.get();
      if (costed.network().isPlainlyUnsatisfiable()) {
        return true;
      }
      rounds = new Rounds<>(costed.network(), goal(costed), run);
      if (isRetranslation && !run.shape(costed.network()).isArithmetic()) {
        soften(costed);
      }

      mostlySoft =
          2 * costed.costs().stream().filter(addend -> addend.variable() >= run.declared()).count()
              > costed.network().factors().size();
      boolean suits = suits(rounds);
      share = suits ? favoured : hopeless();
      spent += suits ? 0 : rounds.isPromising() ? turn() : run.policy().work(Tuning.FIRST_ROUND);
      return suits && goOn(rounds);
    }

    /**
     * The share where joins are not promising. Making and planning tables of formulas takes several
     * times as long as its work says. But without costs, their search is a method like any other.
     */
    private double hopeless() {
      return !isRetranslation ? doubted : hasCosts || rounds == null ? doubted * doubted : 1;
    }

    private boolean suits(Rounds<List<LeastCosts.Plan>> racing) {
      return mostlySoft
          ? racing.cost() < run.policy().real(Tuning.MOST_SOFT_TUPLES)
          : racing.isPromising();
    }

    private boolean goOn(Rounds<List<LeastCosts.Plan>> racing) {
      long before = racing.joinWork();
      Optional<Solver.Evaluation<List<LeastCosts.Plan>>> all = racing.next();
      spent += Math.max(0, racing.joinWork() - before);
      share = suits(racing) ? Math.max(1, share / 2) : hopeless();
      all.ifPresent(Optimiser.this::accept);
      return all.isPresent();
    }
  }

  /** The descent on independent parts. It starts over in each turn, so the turns grow. */
  private final class Parting extends Method {
    private final AndOrBranchAndBound descent;
    private long allowance = turn();

    Parting(AndOrBranchAndBound descent, double share) {
      super(share, turn());
      this.descent = descent;
    }

    @Override
    boolean advance() {
      run.monitor().phase("searching");
      try {
        return descent.advance(allowance);
      } catch (OutOfMemoryError full) {
        methods.remove(this);
        return false;
      } finally {
        allowance += allowance / 2 + 1;
        Statistics.report(run, descent.search());
        run.monitor().statistic("cached bounds used", descent.cacheHits());
      }
    }
  }

  /**
   * Looks for costs on pairs and for small separators, and gives its place to the descents that can
   * use them.
   */
  private final class Softening extends Method {
    private final CostedNetwork costed;

    Softening(CostedNetwork costed) {
      super(1, 1);
      this.costed = costed;
    }

    @Override
    boolean advance() {
      methods.remove(this);
      PairCosts pairs = new PairCosts(costed, run.declared(), run.meter());
      if (pairs.pairCount() > 0) {
        methods.add(
            new BranchAndBoundStrategy(
                run,
                () -> BranchAndBound.of(pairs, incumbents, run),
                2 * pairs.softPairCount() > costed.costs().size() ? favoured : 1,
                0));
      }
      if (!run.shape(costed.network()).isArithmetic()) {
        Network linked = pairs.linked();
        Layers layers =
            Layers.of(TreePlanning.hasty(linked, new BitSet(), run), linked.sizes(), run.policy());
        boolean fallsApart = layers.topShare() < run.policy().real(Tuning.MOST_TOP_SHARE);
        if (fallsApart || pairs.pairCount() > 0) {
          methods.add(
              new Parting(
                  new AndOrBranchAndBound(pairs, layers.depths(), incumbents, run),
                  fallsApart ? 2 * favoured : 1));
        }
      }
      return false;
    }
  }
}
