package org.hyperjoin.formats.features;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Rational;
import org.jspecify.annotations.Nullable;

/**
 * Gives each string feature a finite choice: the strings that it is compared with, and one other
 * that stands for all the rest. Features that are compared with each other share their strings, and
 * get as many others as there are of them, so that all can differ. Where constraints read the
 * length, there is an other for each kind of length that they tell apart.
 */
final class UvlStrings {
  /** Features that are compared with each other. */
  private static final class Family {
    final Set<UvlFeature> members = new LinkedHashSet<>();
    final Set<String> named = new LinkedHashSet<>();
    final List<IntPredicate> lengthTests = new ArrayList<>();

    /** Lengths from which on a test may give another answer. */
    final SortedSet<Integer> turns = new TreeSet<>(List.of(0, 1));
  }

  private final Map<UvlFeature, Family> families = new HashMap<>();

  private final UvlListing listing;

  UvlStrings(List<UvlFeatures.Rule> rules, UvlListing listing) {
    this.listing = listing;
    for (UvlFeatures.Rule rule : rules) {
      rule.locating(() -> note(rule.term()));
    }
  }

  /** The string feature that a term names, or else null. */
  static @Nullable UvlFeature feature(UvlTerm term) {
    return term instanceof UvlTerm.Named named
            && named.key() == null
            && named.feature().type == UvlFeature.Type.STRING
        ? named.feature()
        : null;
  }

  /** The text of a string or of an attribute that is one, or else null. */
  static @Nullable String text(UvlTerm term) {
    if (term instanceof UvlTerm.Named named && named.key() != null) {
      return named.feature().string(named.key());
    }
    return term instanceof UvlTerm.Quoted quoted ? quoted.text() : null;
  }

  /** The string feature whose length a term is, or else null. */
  static @Nullable UvlFeature measured(UvlTerm term) {
    return term instanceof UvlTerm.Call call && call.sign().equals("len")
        ? feature(call.operand(0))
        : null;
  }

  private Family family(UvlFeature feature) {
    Family family = families.computeIfAbsent(feature, fresh -> new Family());
    family.members.add(feature);
    return family;
  }

  private void note(UvlTerm term) {
    UvlFeature loose = measured(term);
    if (loose != null && listing.of(loose).isEmpty()) {
      throw new UnsupportedException(
          "the length of the string feature '"
              + loose.name
              + "' has no finite count in arithmetic; compare it with a number, as in len("
              + loose.name
              + ") <= 20, or list its values, as in "
              + loose.name
              + " == 'a' | "
              + loose.name
              + " == 'b'");
    }
    if (term instanceof UvlTerm.Call call
        && !(UvlTerm.COMPARISONS.containsKey(call.sign()) && (note(call, 0) || note(call, 1)))) {
      call.operands().forEach(this::note);
    }
  }

  /** Notes a comparison that has a string feature, or its length, on the given side. */
  private boolean note(UvlTerm.Call comparison, int side) {
    UvlTerm other = comparison.operand(1 - side);
    UvlFeature measured = measured(comparison.operand(side));
    if (measured != null && other instanceof UvlTerm.Numeral limit) {
      Operator operator = requireNonNull(UvlTerm.COMPARISONS.get(comparison.sign()));
      family(measured).lengthTests.add(lengthTest(operator, side == 0, limit.value()));
      int whole =
          Words.integer(limit.value().numerator().divide(limit.value().denominator()).toString());
      family(measured).turns.addAll(List.of(whole, Math.max(whole, whole + 1)));
      return true;
    }
    UvlFeature own = feature(comparison.operand(side));
    UvlFeature peer = feature(other);
    String text = text(other);
    if (own != null && text != null) {
      family(own).named.add(text);
    } else if (own != null && peer != null && !family(own).equals(family(peer))) {
      join(family(own), family(peer));
    }
    return own != null && (text != null || peer != null);
  }

  /** Which lengths stand in a comparison with a limit, on its left or else on its right. */
  static IntPredicate lengthTest(Operator comparison, boolean isLeft, Rational limit) {
    int[] signs = comparison.valuesAgainst(0);
    return length -> {
      int sign =
          BigInteger.valueOf(length).multiply(limit.denominator()).compareTo(limit.numerator());
      return Ranges.contains(signs, isLeft ? sign : -sign);
    };
  }

  private void join(Family kept, Family gone) {
    kept.members.addAll(gone.members);
    kept.named.addAll(gone.named);
    kept.lengthTests.addAll(gone.lengthTests);
    kept.turns.addAll(gone.turns);
    gone.members.forEach(member -> families.put(member, kept));
  }

  /** The values of a string feature, each with its length. The tree must be unfolded. */
  Map<String, Integer> choices(UvlFeature feature) {
    Family family = family(feature);
    Map<String, Integer> choices = new LinkedHashMap<>();
    family.named.forEach(text -> choices.put(text, text.codePointCount(0, text.length())));
    Map<List<Boolean>, Integer> lengths = new LinkedHashMap<>();
    for (int length : family.turns.tailSet(family.named.contains("") ? 1 : 0)) {
      lengths.putIfAbsent(
          family.lengthTests.stream().map(test -> test.test(length)).toList(), length);
    }
    for (int length : lengths.values()) {
      for (int number = 1; number <= family.members.size(); number++) {
        String other =
            "other"
                + (number == 1 ? "" : " " + number)
                + (lengths.size() == 1 ? "" : " of length " + length);
        choices.put(unlike(choices.keySet(), "(" + other + ")"), length);
      }
    }
    return choices;
  }

  /** A name for a value that none of some strings has. */
  static String unlike(Set<String> taken, String wanted) {
    return taken.contains(wanted) ? unlike(taken, "(" + wanted + ")") : wanted;
  }
}
