package org.hyperjoin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.hyperjoin.answers.space.LoadedProblem;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.translation.Translation;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Model;
import org.hyperjoin.optimiser.search.BranchAndBound;
import org.hyperjoin.optimiser.search.Incumbents;
import org.hyperjoin.options.Monitor;
import org.hyperjoin.options.Options;
import org.hyperjoin.relational.network.CostedNetwork;
import org.hyperjoin.relational.network.Network;

/** Leads from the models and policies of tests to problems of the API, and back. */
public final class Problems {
  private Problems() {}

  public static Problem problem(Model model) {
    return new Problem(LoadedProblem.of(model));
  }

  /** The same problem with nothing at hand. */
  public static Problem fresh(Problem problem) {
    return problem(model(problem));
  }

  public static Problem parse(String text) {
    Draws.show(() -> text);
    return Hyperjoin.read(
        new ByteArrayInputStream(text.getBytes(UTF_8)), "input", Options.defaults());
  }

  public static Optional<Optimum> minimize(Problem problem, PriceList prices, Options options) {
    return Hyperjoin.optimize(problem, prices, false, 1, options, found -> {}).stream().findFirst();
  }

  public static Optional<Optimum> maximize(Problem problem, PriceList prices, Options options) {
    return Hyperjoin.optimize(problem, prices, true, 1, options, found -> {}).stream().findFirst();
  }

  public static List<Integer> values(Solution solution) {
    return solution.asMap().values().stream()
        .map(value -> Integer.valueOf(value.toString()))
        .toList();
  }

  public static Problem under(Policy policy, Problem problem) {
    NarrowedProblem narrowed = problem.narrowed();
    return new Problem(
        new NarrowedProblem(narrowed.loaded().under(policy), narrowed.choices(), narrowed.tally()));
  }

  /** For two seeds in three, the problem under a {@link #tiny} policy. */
  public static Problem routed(Problem problem, long seed) {
    return seed % 3 == 0 ? problem : under(RandomModels.tiny(seed), problem);
  }

  /** The same with the usual memory, since shards and samples are refused where it runs short. */
  public static Problem routedInAmpleHeap(Problem problem, long seed) {
    Policy policy = RandomModels.tiny(seed);
    for (Tuning memory : List.of(Tuning.LARGEST_JOIN, Tuning.CACHE_BYTES)) {
      policy = policy.with(memory, Policy.standard().real(memory));
    }
    return seed % 3 == 0 ? problem : under(policy, problem);
  }

  public static Model model(Problem problem) {
    return problem.narrowed().model();
  }

  /**
   * Each style of descent on its own lists exactly the solutions, on the translation for bounds.
   */
  public static void assertDescentsFind(Set<List<Integer>> expected, Model model) {
    for (BranchAndBound.Style style : BranchAndBound.Style.values()) {
      Run run = RandomModels.run(model, RandomModels.tiny(expected.size()), Monitor.SILENT);
      Network network = Translation.of(model, model.domains(), List.of(), true, run).network();
      Incumbents all =
          new Incumbents(expected.size() + 2, Incumbents.UNLIMITED, (best, bound) -> {});
      BranchAndBound search =
          BranchAndBound.of(new CostedNetwork(network, List.of()), style, all, run);
      // A turn ends early each time that the search runs out of atoms.
      assertTrue(IntStream.range(0, 10).anyMatch(turn -> search.advance(Integer.MAX_VALUE)));
      RandomModels.assertEachOnce(
          expected,
          all.best().stream()
              .map(found -> Arrays.stream(found.values()).boxed().toList())
              .toList());
    }
  }
}
