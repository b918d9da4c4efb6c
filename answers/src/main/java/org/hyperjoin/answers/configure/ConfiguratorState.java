package org.hyperjoin.answers.configure;

import java.util.List;
import java.util.stream.Stream;
import org.hyperjoin.answers.explain.Clash;
import org.hyperjoin.answers.explain.Explainer;
import org.hyperjoin.answers.explain.QuickXplain;
import org.hyperjoin.answers.space.LoadedProblem;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * What a configurator asks of one problem and its prices, click after click. Safe to share between
 * threads.
 */
public final class ConfiguratorState {
  /** More reasons would not be read, and each takes many searches. */
  private static final int MOST_EXPLAINED = 5;

  /**
   * How a wish can be met.
   *
   * @param undo null if no solution meets the wish
   * @param reasons the constraints that set the wish against those choices, or against all
   */
  public record Remedy(@Nullable List<Selection> undo, List<String> reasons) {}

  private final LoadedProblem problem;
  private final Advisor advisor;
  private final boolean hasCeiling;
  private volatile @Nullable Network explained;

  public ConfiguratorState(LoadedProblem problem, Advisor advisor, List<Costs> prices) {
    hasCeiling = prices.stream().anyMatch(list -> list.ceiling() != null);
    this.problem = problem;
    this.advisor = advisor;
  }

  public Advisor advisor() {
    return advisor;
  }

  private Explainer explainer(Session session) {
    Network known = explained;
    Network network = known != null ? known : Explainer.network(problem.model(), session);
    explained = network;
    return new Explainer(problem.model(), network, session);
  }

  /**
   * Why some choices clash, as they must. Without reasons, it is the ceiling of the prices that
   * rules them out.
   */
  public Clash clash(List<Selection> choices, Session session) {
    List<Selection> fewest = QuickXplain.minimal(choices, some -> !advisor.allows(some, session));
    Explainer explainer = explainer(session);
    return new Clash(
        fewest, hasCeiling && !explainer.clash(fewest) ? List.of() : explainer.reasons(fewest));
  }

  /** A wish replaces the choices of its own variables, which are not listed. */
  public Remedy repair(List<Selection> choices, List<Selection> wish, Session session) {
    List<Selection> others =
        choices.stream()
            .filter(
                choice -> wish.stream().noneMatch(wanted -> wanted.variable() == choice.variable()))
            .toList();
    if (!advisor.allows(wish, session)) {
      return new Remedy(null, clash(wish, session).reasons());
    }
    if (advisor.allows(Stream.concat(wish.stream(), others.stream()).toList(), session)) {
      return new Remedy(List.of(), List.of());
    }
    int[] solution = advisor.compromise(wish, others, session).orElseThrow();
    List<Selection> undo =
        others.stream()
            .filter(choice -> !Ranges.contains(choice.values(), solution[choice.variable()]))
            .toList();
    List<Selection> kept = others.stream().filter(choice -> !undo.contains(choice)).toList();
    // The wish comes first, so that it is the subject of a reason's sentence.
    return new Remedy(
        undo,
        undo.stream()
            .limit(MOST_EXPLAINED)
            .flatMap(
                choice ->
                    clash(
                        Stream.of(wish, List.of(choice), kept).flatMap(List::stream).toList(),
                        session)
                        .reasons()
                        .stream())
            .distinct()
            .toList());
  }
}
