package org.hyperjoin.answers.space;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.model.Catalog;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.Objective;
import org.hyperjoin.relational.budget.SolutionSet;
import org.jspecify.annotations.Nullable;

/**
 * What all questions about one file share, whatever their choices: the model and what was compiled
 * from it. Safe to share between threads.
 */
public final class LoadedProblem {
  /**
   * What the reading of a problem brought to light.
   *
   * @param named the files or the folder that the caller named
   * @param imports the further files that those drew on
   */
  public record Provenance(List<String> warnings, List<Path> named, List<Path> imports) {
    static final Provenance NONE = new Provenance(List.of(), List.of(), List.of());
  }

  private final Model head;
  private final Supplier<Model> decoder;
  private final Spaces spaces;
  private final Provenance provenance;
  private final Policy policy;
  private @Nullable Model model;
  private @Nullable Names names;

  private LoadedProblem(
      Model head, Supplier<Model> decoder, Spaces spaces, Provenance provenance, Policy policy) {
    this.head = head;
    this.decoder = decoder;
    this.spaces = spaces;
    this.provenance = provenance;
    this.policy = policy;
  }

  public static LoadedProblem of(Model model) {
    return new LoadedProblem(
        model, () -> model, new Spaces(null), Provenance.NONE, Policy.standard());
  }

  /**
   * A problem with all its solutions.
   *
   * @param head the variables and the objective; its constraints may be missing
   * @param decoder gives the whole model, which few questions need
   */
  public static LoadedProblem compiled(Model head, Supplier<Model> decoder, SolutionSet all) {
    return new LoadedProblem(
        head, decoder, Spaces.holding(all), Provenance.NONE, Policy.standard());
  }

  public LoadedProblem from(Provenance source) {
    return new LoadedProblem(head, decoder, spaces, source, policy);
  }

  public Provenance provenance() {
    return provenance;
  }

  public Policy policy() {
    return policy;
  }

  /** The same problem, whose questions are answered under another policy. */
  public LoadedProblem under(Policy other) {
    return new LoadedProblem(head, decoder, spaces.copy(), provenance, other);
  }

  /** A problem from the same source with other solutions. */
  LoadedProblem holding(Model otherHead, Supplier<Model> whole) {
    return new LoadedProblem(otherHead, whole, new Spaces(null), provenance, policy);
  }

  /** The same problem, shown in another way. */
  public LoadedProblem with(Catalog catalog) {
    return new LoadedProblem(
        head.withCatalog(catalog), () -> model().withCatalog(catalog), spaces, provenance, policy);
  }

  LoadedProblem with(Spaces other) {
    return new LoadedProblem(head, this::model, other, provenance, policy);
  }

  /** The variables and the objective. Its constraints may be missing. */
  public Model head() {
    return head;
  }

  Spaces spaces() {
    return spaces;
  }

  /** Whether all solutions are at hand. */
  public boolean isCompiled() {
    return spaces.hasListing();
  }

  /** The problem with its cap on the objective taken for one of its own constraints. */
  public LoadedProblem underCap() {
    Model bounded = decoder.get().underCap();
    return holding(bounded, () -> bounded);
  }

  /**
   * The model without the bound on its own costs, if those are the given prices. They then bring
   * their bound themselves.
   */
  Model modelFor(List<Costs> prices) {
    return head.objective() instanceof Objective.Sum sum && sum.costs().equals(Costs.sum(prices))
        ? head.withConstraints(
            model().constraints().stream()
                .filter(constraint -> !(constraint instanceof Constraint.CostBound))
                .toList())
        : model();
  }

  public synchronized Model model() {
    HyperjoinException capped = head().notation().capped();
    if (capped != null) {
      throw capped;
    }
    if (model == null) {
      model = decoder.get();
    }
    return model;
  }

  public synchronized Names names() {
    if (names == null) {
      names = new Names(head());
    }
    return names;
  }
}
