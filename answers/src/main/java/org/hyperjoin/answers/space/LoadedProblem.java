package org.hyperjoin.answers.space;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.hyperjoin.answers.LiveValues;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.model.Catalog;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;
import org.hyperjoin.relational.budget.SolutionSet;
import org.hyperjoin.relational.network.Prices;
import org.jspecify.annotations.Nullable;

/**
 * What all questions about one file share, whatever their choices: the model and what was compiled
 * from it. Safe to share between threads.
 */
public final class LoadedProblem {
  /** A circuit of the problem extended by costs. */
  public record Priced(List<Costs> costs, SolutionSet solutions, Prices prices, Domain[] declared) {
    /** What a value of a variable with costs adds. */
    public BigDecimal amount(int variable, int value) {
      return requireNonNull(prices.amounts().get(variable)).get(declared[variable].indexOf(value));
    }

    public BigDecimal total(int[] values) {
      return prices.amounts().keySet().stream()
          .map(variable -> amount(variable, values[variable]))
          .reduce(prices.constant(), BigDecimal::add);
    }
  }

  /**
   * What the reading of a problem brought to light.
   *
   * @param named the files or the folder that the caller named
   * @param imports the further files that those drew on
   */
  public record Provenance(List<String> warnings, List<Path> named, List<Path> imports) {}

  private final Model head;
  private final Supplier<Model> decoder;
  private final @Nullable SolutionSet stored;
  private final Provenance provenance;
  private final Policy policy;
  private final LiveValues liveValues = new LiveValues();
  private @Nullable Model model;
  private @Nullable Names names;

  /**
   * Only the last is kept for each direction, so that memory does not grow with the number of
   * questions.
   */
  private final Map<Boolean, Priced> priced = new HashMap<>();

  private LoadedProblem(
      Model head,
      Supplier<Model> decoder,
      @Nullable SolutionSet stored,
      Provenance provenance,
      Policy policy) {
    this.head = head;
    this.decoder = decoder;
    this.stored = stored;
    this.provenance = provenance;
    this.policy = policy;
  }

  public static LoadedProblem of(Model model) {
    return compiled(model, () -> model, null);
  }

  /**
   * A problem with all its solutions.
   *
   * @param head the variables and the objective; its constraints may be missing
   * @param decoder gives the whole model, which few questions need
   */
  public static LoadedProblem compiled(
      Model head, Supplier<Model> decoder, @Nullable SolutionSet all) {
    return new LoadedProblem(
        head, decoder, all, new Provenance(List.of(), List.of(), List.of()), Policy.standard());
  }

  public LoadedProblem from(Provenance source) {
    return new LoadedProblem(head, decoder, stored, source, policy);
  }

  public Provenance provenance() {
    return provenance;
  }

  public Policy policy() {
    return policy;
  }

  /** The same problem, whose questions are answered under another policy. */
  public LoadedProblem under(Policy other) {
    return new LoadedProblem(head, decoder, stored, provenance, other);
  }

  /** A problem from the same source with other content. */
  LoadedProblem holding(Model otherHead, Supplier<Model> whole, @Nullable SolutionSet all) {
    return new LoadedProblem(otherHead, whole, all, provenance, policy);
  }

  /** The same problem, shown in another way. */
  public LoadedProblem with(Catalog catalog) {
    return holding(head.withCatalog(catalog), () -> model().withCatalog(catalog), stored);
  }

  /** The variables and the objective. Its constraints may be missing. */
  public Model head() {
    return head;
  }

  /** All solutions, if they have been compiled with every variable in the circuit. */
  public @Nullable SolutionSet solutions() {
    SolutionSet all = stored();
    return all != null && all.derivations().isEmpty() ? all : null;
  }

  /** All solutions, if they have been compiled, even with derived variables. */
  public @Nullable SolutionSet stored() {
    return stored;
  }

  /** The problem with its cap on the objective taken for one of its own constraints. */
  public LoadedProblem underCap() {
    Model bounded = decoder.get().underCap();
    return holding(bounded, () -> bounded, null);
  }

  public LiveValues liveValues() {
    return liveValues;
  }

  /** The same problem with all its solutions at hand. */
  public LoadedProblem compiled(SolutionSet all) {
    return holding(head, this::model, all);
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

  public Priced priced(List<Costs> costs, boolean maximize, Supplier<Priced> compiler) {
    synchronized (priced) {
      Priced known = priced.get(maximize);
      if (known == null || !known.costs().equals(costs)) {
        known = compiler.get();
        priced.put(maximize, known);
      }
      return known;
    }
  }
}
