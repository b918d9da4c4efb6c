package org.hyperjoin.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.AroundTryHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.api.lifecycle.TryExecutionResult;
import net.jqwik.api.lifecycle.TryExecutor;
import net.jqwik.api.lifecycle.TryLifecycleContext;

/**
 * Shrinks the problem of every property that fails. A smaller seed gives no smaller problem, so
 * this shrinks the {@link Draws} instead: it drops some or lowers one, for as long as the try fails
 * in the same way. Under the profile {@code fresh-seeds} it also replaces each property's seed.
 * Unless all tests are asked for, it cuts the tries of each.
 */
public final class Shrinker implements AroundTryHook, AroundPropertyHook {
  /** A try takes milliseconds, so these take about a minute at most. */
  private static final int MOST_TRIES = 3_000;

  /** The longest stretch of draws that is dropped at once: about a row, or a small constraint. */
  private static final int LONGEST_DROP = 8;

  /**
   * The quick tests take one in this many of a property's tries, which finds nearly all that it
   * ever does.
   */
  private static final int QUICK_ONE_IN = 6;

  /** A try that has failed. */
  record Failure(Map<String, IntList> draws, Throwable cause, String problem) {
    boolean isSmallerThan(Failure other) {
      int[] own = all();
      int[] others = other.all();
      return own.length != others.length
          ? own.length < others.length
          : Arrays.compareUnsigned(own, others) < 0;
    }

    private int[] all() {
      return draws.values().stream().flatMapToInt(IntList::intStream).toArray();
    }
  }

  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    context.attributes().setShrinking(ShrinkingMode.OFF);
    if (Boolean.getBoolean("hyperjoin.freshSeeds")) {
      context.attributes().setSeed(Long.toString(new Random().nextLong()));
    }
    if (Boolean.getBoolean("hyperjoin.fewTries")) {
      context
          .attributes()
          .tries()
          .ifPresent(tries -> context.attributes().setTries(1 + tries / QUICK_ONE_IN));
    }
    return property.execute();
  }

  @Override
  public TryExecutionResult aroundTry(
      TryLifecycleContext context, TryExecutor once, List<Object> parameters) {
    Map<String, IntList> draws = Draws.begin(Map.of());
    TryExecutionResult result = once.execute(parameters);
    if (!result.isFalsified() || result.throwable().isEmpty()) {
      return result;
    }
    Failure smallest =
        shrink(
            new Failure(draws, result.throwable().get(), Draws.problem()),
            () ->
                Optional.of(once.execute(parameters))
                    .filter(TryExecutionResult::isFalsified)
                    .flatMap(TryExecutionResult::throwable));
    return TryExecutionResult.falsified(
        new AssertionError(
            smallest.cause() + "\non this shrunk problem:\n" + smallest.problem(),
            smallest.cause()));
  }

  /** The smallest failure of the same kind that a try can be led to. */
  static Failure shrink(Failure first, Supplier<Optional<Throwable>> once) {
    Failure best = first;
    int tries = 0;
    for (Failure before = null; best != before && tries < MOST_TRIES; ) {
      before = best;
      for (String source : before.draws().keySet()) {
        for (int at = 0;
            at < best.draws().getOrDefault(source, IntList.of()).size() && tries < MOST_TRIES;
            at++) {
          for (IntList candidate : smaller(best.draws().get(source), at)) {
            tries++;
            Map<String, IntList> script = new TreeMap<>(best.draws());
            script.put(source, candidate);
            Map<String, IntList> draws = Draws.begin(script);
            Optional<Failure> failure =
                once.get()
                    .filter(cause -> cause.getClass() == first.cause().getClass())
                    .map(cause -> new Failure(draws, cause, Draws.problem()));
            if (failure.isPresent() && failure.get().isSmallerThan(best)) {
              best = failure.get();
              break;
            }
          }
        }
      }
    }
    Draws.begin(Map.of());
    return best;
  }

  /** The draws with the one at a place lowered, or with some dropped from there on. */
  private static List<IntList> smaller(IntList draws, int at) {
    List<IntList> candidates = new ArrayList<>();
    int draw = draws.getInt(at);
    IntStream.of(0, draw >>> 1, draw - 1)
        .distinct()
        .filter(lower -> Integer.compareUnsigned(lower, draw) < 0)
        .forEach(
            lower -> {
              IntList lowered = new IntArrayList(draws);
              lowered.set(at, lower);
              candidates.add(lowered);
            });
    for (int length = LONGEST_DROP; length > 0; length /= 2) {
      IntList shorter = new IntArrayList(draws);
      shorter.removeElements(at, Math.min(draws.size(), at + length));
      candidates.add(shorter);
      // A list is drawn as its length and then its items, so both must go down together.
      if (draw > 0 && at + 1 + length <= draws.size()) {
        IntList fewer = new IntArrayList(draws);
        fewer.set(at, draw - 1);
        fewer.removeElements(at + 1, at + 1 + length);
        candidates.add(fewer);
      }
    }
    return candidates;
  }
}
