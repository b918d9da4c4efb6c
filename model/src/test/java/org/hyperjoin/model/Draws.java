package org.hyperjoin.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * The source of all chance in a property. It draws as {@link Random} does, and notes each draw, so
 * that {@link Shrinker} can run a failed try again on fewer and smaller ones. A generator should
 * make a smaller problem of smaller numbers.
 */
public final class Draws extends Random {
  /** The draws to repeat, by source. A source that runs out of them goes on at random. */
  private static Map<String, IntList> script = Map.of();

  private static Map<String, IntList> noted = new TreeMap<>();
  private static Supplier<String> problem = () -> "";

  private final Random chance;
  private final IntList planned;
  private final IntList made = new IntArrayList();

  private Draws(long seed, String source) {
    chance = new Random(seed);
    planned = script.getOrDefault(source, IntList.of());
    noted.put(source, made);
  }

  /** Two calls from one line with one seed give the same draws, also while a try is shrunk. */
  public static Random of(long seed) {
    return new Draws(
        seed,
        seed
            + " at "
            + StackWalker.getInstance().walk(frames -> frames.skip(1).findFirst()).orElseThrow());
  }

  /** Names the problem that the draws have made, for the report of a failure. */
  public static void show(Supplier<String> description) {
    problem = description;
  }

  /** Begins a try, and returns where its draws will be noted. */
  static Map<String, IntList> begin(Map<String, IntList> repeated) {
    script = repeated;
    noted = new TreeMap<>();
    problem = () -> "";
    return noted;
  }

  static String problem() {
    return problem.get();
  }

  @Override
  public int nextInt(int bound) {
    int fresh = chance.nextInt(bound);
    return note(
        made.size() < planned.size() ? Math.floorMod(planned.getInt(made.size()), bound) : fresh);
  }

  @Override
  protected int next(int bits) {
    int unused = Integer.SIZE - bits;
    int fresh = chance.nextInt() >>> unused;
    return note(
        made.size() < planned.size() ? planned.getInt(made.size()) & (-1 >>> unused) : fresh);
  }

  private int note(int draw) {
    made.add(draw);
    return draw;
  }
}
