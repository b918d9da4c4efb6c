package org.hyperjoin;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.network.Prices;
import org.jspecify.annotations.Nullable;

/**
 * What all problems from one file share, whatever their choices: the model and what was compiled
 * from it.
 */
final class LoadedProblem {
  /** A circuit of the problem extended by costs. */
  record Priced(
      List<Costs> costs, boolean maximize, Circuit circuit, Prices pricing, Domain[] declared) {}

  private final Model head;
  private final Supplier<Model> decoder;
  private final @Nullable Circuit circuit;
  private final List<String> warnings;
  private @Nullable Model model;
  private @Nullable Names names;

  /**
   * Only the last is kept for each direction, so that memory does not grow with the number of
   * questions.
   */
  private final Map<Boolean, Priced> priced = new HashMap<>();

  LoadedProblem(Model head, Supplier<Model> decoder, @Nullable Circuit circuit) {
    this(head, decoder, circuit, List.of());
  }

  private LoadedProblem(
      Model head, Supplier<Model> decoder, @Nullable Circuit circuit, List<String> warnings) {
    this.warnings = warnings;
    this.head = head;
    this.decoder = decoder;
    this.circuit = circuit;
  }

  LoadedProblem(Model model) {
    this(model, () -> model, null);
  }

  /** The variables and the objective. Its constraints may be missing. */
  Model head() {
    return head;
  }

  @Nullable Circuit circuit() {
    return circuit;
  }

  LoadedProblem compiled(Circuit all) {
    return new LoadedProblem(head, this::model, all, warnings);
  }

  LoadedProblem warnedOf(List<String> found) {
    return new LoadedProblem(head, decoder, circuit, List.copyOf(found));
  }

  List<String> warnings() {
    return warnings;
  }

  synchronized Model model() {
    if (model == null) {
      model = decoder.get();
    }
    return model;
  }

  synchronized Names names() {
    if (names == null) {
      names = new Names(head);
    }
    return names;
  }

  Priced priced(List<Costs> costs, boolean maximize, Supplier<Priced> compiler) {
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
