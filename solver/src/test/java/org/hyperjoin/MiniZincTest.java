package org.hyperjoin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.model.Draws;
import org.hyperjoin.options.Options;

/** Each built-in of FlatZinc on random domains, against its definition. */
class MiniZincTest {
  private static final int ROUNDS = 6;

  /**
   * A built-in with its arguments. The variables x, y and z are integers, p, q and r are Booleans,
   * and s, t and u are subsets of 1..3, whose values here are bits.
   */
  private record Builtin(String name, String arguments, Predicate<Values> holds) {}

  private record Values(int x, int y, int z, int p, int q, int r, int s, int t, int u) {
    boolean isPicked(int result, int... entries) {
      return x >= 1 && x <= entries.length && entries[x - 1] == result;
    }
  }

  private static final String NAMES = "xyzpqrstu";

  private static final List<Builtin> RELATIONS =
      List.of(
          new Builtin("int_eq", "x,y", v -> v.x == v.y),
          new Builtin("int_ne", "x,y", v -> v.x != v.y),
          new Builtin("int_le", "x,y", v -> v.x <= v.y),
          new Builtin("int_lt", "1,y", v -> 1 < v.y),
          new Builtin("int_lin_eq", "[2,-1,1],[x,y,z],1", v -> 2 * v.x - v.y + v.z == 1),
          new Builtin("int_lin_ne", "[1,1,-1],[x,x,z],0", v -> 2 * v.x != v.z),
          new Builtin("int_lin_le", "[3,-2,0],[x,y,z],-1", v -> 3 * v.x - 2 * v.y <= -1),
          new Builtin("bool_eq", "p,q", v -> v.p == v.q),
          new Builtin("bool_le", "p,q", v -> v.p <= v.q),
          new Builtin("bool_lt", "p,q", v -> v.p < v.q),
          new Builtin("bool_clause", "[p,false],[q,r]", v -> v.p + 2 - v.q - v.r > 0),
          new Builtin("bool_lin_le", "[2,3],[p,q],2", v -> 2 * v.p + 3 * v.q <= 2),
          new Builtin("set_in", "x,{-2,0,1}", v -> v.x == -2 || v.x == 0 || v.x == 1),
          new Builtin("set_in", "x,s", v -> v.x > 0 && (v.s >> (v.x - 1) & 1) == 1),
          new Builtin("set_eq", "s,t", v -> v.s == v.t),
          new Builtin("set_ne", "s,1..2", v -> v.s != 3),
          new Builtin("set_subset", "s,t", v -> (v.s & ~v.t) == 0),
          new Builtin("set_superset", "s,t", v -> (v.t & ~v.s) == 0),
          new Builtin("set_le", "s,t", v -> Arrays.compare(members(v.s), members(v.t)) <= 0),
          new Builtin("set_lt", "s,t", v -> Arrays.compare(members(v.s), members(v.t)) < 0));

  private static final List<Builtin> FUNCTIONS =
      List.of(
          arithmetic("int_plus", (x, y) -> x + y),
          arithmetic("int_times", (x, y) -> x * y),
          arithmetic("int_min", Math::min),
          arithmetic("int_max", Math::max),
          new Builtin("int_div", "x,y,z", v -> v.y != 0 && v.x / v.y == v.z),
          new Builtin("int_mod", "x,y,z", v -> v.y != 0 && v.x % v.y == v.z),
          new Builtin("int_div", "x,-2,z", v -> v.x / -2 == v.z),
          new Builtin("int_times", "x,x,x", v -> v.x * v.x == v.x),
          new Builtin(
              "int_pow", "x,y,z", v -> (v.x != 0 || v.y >= 0) && (int) Math.pow(v.x, v.y) == v.z),
          new Builtin("int_abs", "x,z", v -> Math.abs(v.x) == v.z),
          new Builtin(
              "array_int_maximum", "z,[x,y,0]", v -> Math.max(Math.max(v.x, v.y), 0) == v.z),
          new Builtin("array_int_minimum", "z,[x,y]", v -> Math.min(v.x, v.y) == v.z),
          new Builtin("array_int_element", "x,[2,-1,2],z", v -> v.isPicked(v.z, 2, -1, 2)),
          new Builtin("array_var_int_element", "x,[y,1],z", v -> v.isPicked(v.z, v.y, 1)),
          new Builtin("array_bool_element", "x,[true,false],r", v -> v.isPicked(v.r, 1, 0)),
          new Builtin("array_var_bool_element", "x,[p,q],r", v -> v.isPicked(v.r, v.p, v.q)),
          new Builtin("array_set_element", "x,[{},{1,3}],u", v -> v.isPicked(v.u, 0, 5)),
          new Builtin("array_var_set_element", "x,[s,t],u", v -> v.isPicked(v.u, v.s, v.t)),
          new Builtin("bool2int", "p,z", v -> v.p == v.z),
          new Builtin("bool_not", "p,r", v -> v.p != v.r),
          new Builtin("bool_and", "p,q,r", v -> (v.p & v.q) == v.r),
          new Builtin("bool_or", "p,q,r", v -> (v.p | v.q) == v.r),
          new Builtin("bool_xor", "p,q,r", v -> (v.p ^ v.q) == v.r),
          new Builtin("bool_xor", "p,q", v -> v.p != v.q),
          new Builtin("array_bool_and", "[p,q],r", v -> (v.p & v.q) == v.r),
          new Builtin("array_bool_or", "[p,q],true", v -> (v.p | v.q) == 1),
          new Builtin("array_bool_or", "[],r", v -> v.r == 0),
          new Builtin("array_bool_xor", "[p,q,r]", v -> (v.p ^ v.q ^ v.r) == 1),
          new Builtin("bool_lin_eq", "[2,-1],[p,q],z", v -> 2 * v.p - v.q == v.z),
          new Builtin("set_card", "s,z", v -> Integer.bitCount(v.s) == v.z),
          new Builtin("set_union", "s,t,u", v -> (v.s | v.t) == v.u),
          new Builtin("set_intersect", "s,t,u", v -> (v.s & v.t) == v.u),
          new Builtin("set_diff", "s,t,u", v -> (v.s & ~v.t) == v.u),
          new Builtin("set_symdiff", "s,t,u", v -> (v.s ^ v.t) == v.u));

  private static Builtin arithmetic(String name, IntBinaryOperator function) {
    return new Builtin(name, "x,y,z", v -> function.applyAsInt(v.x, v.y) == v.z);
  }

  private static int[] members(int set) {
    return IntStream.rangeClosed(1, 3).filter(at -> (set >> (at - 1) & 1) == 1).toArray();
  }

  /** The relations with their reified and half-reified forms, and the functions. */
  private static Stream<Builtin> all() {
    return Stream.concat(
        RELATIONS.stream()
            .flatMap(
                plain ->
                    Stream.of(
                        plain,
                        new Builtin(
                            plain.name + "_reif",
                            plain.arguments + ",r",
                            v -> plain.holds.test(v) == (v.r == 1)),
                        new Builtin(
                            plain.name + "_imp",
                            plain.arguments + ",r",
                            v -> plain.holds.test(v) || v.r == 0))),
        FUNCTIONS.stream());
  }

  /** Variables that are not shown may be replaced by what defines them, so some are hidden. */
  @Property(tries = ROUNDS, seed = "27")
  void eachBuiltinHasTheSolutionsOfItsDefinition(@ForAll long seed) {
    Random random = Draws.of(seed);
    all().forEach(builtin -> compare(builtin, random));
  }

  private static void compare(Builtin builtin, Random random) {
    StringBuilder text = new StringBuilder();
    List<int[]> rows = List.of(new int[NAMES.length()]);
    List<Integer> shown = new ArrayList<>();
    String definition = "";
    for (int at = 0; at < NAMES.length(); at++) {
      char name = NAMES.charAt(at);
      if (!builtin.arguments.matches(".*\\b" + name + "\\b.*")) {
        continue;
      }
      int[] domain =
          at < 3
              ? random.ints(6, -3, 5).distinct().sorted().toArray()
              : IntStream.range(0, at < 6 ? 2 : 8).toArray();
      rows = extended(rows, at, domain);
      boolean isShown = shown.isEmpty() || random.nextBoolean();
      text.append(at < 3 ? "var " + braced(domain) : at < 6 ? "var bool" : "var set of 1..3")
          .append(": " + name + (isShown ? " :: output_var;\n" : " :: is_defined_var;\n"));
      if (isShown) {
        shown.add(at);
      } else {
        definition = " :: defines_var(" + name + ")";
      }
    }
    text.append(
        "constraint %s(%s)%s;%nsolve satisfy;"
            .formatted(builtin.name, builtin.arguments, definition));
    List<String> expected =
        rows.stream()
            .filter(
                r ->
                    builtin.holds.test(
                        new Values(r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7], r[8])))
            .map(
                row -> shown.stream().map(at -> printed(at, row[at])).collect(Collectors.joining()))
            .distinct()
            .sorted()
            .toList();
    Problem problem =
        Hyperjoin.read(
            new ByteArrayInputStream(text.toString().getBytes(UTF_8)), "m.fzn", Options.defaults());
    List<String> listed = new ArrayList<>();
    MiniZinc.forEachSolution(
        problem, Options.defaults(), each -> listed.add(MiniZinc.toText(each)));
    assertEquals(expected, listed.stream().sorted().toList(), text.toString());
    assertEquals(
        expected.size(), Hyperjoin.count(problem, Options.defaults()).intValue(), text.toString());
  }

  private static List<int[]> extended(List<int[]> rows, int at, int[] domain) {
    List<int[]> longer = new ArrayList<>();
    for (int[] row : rows) {
      for (int value : domain) {
        longer.add(row.clone());
        longer.get(longer.size() - 1)[at] = value;
      }
    }
    return longer;
  }

  private static String printed(int at, int value) {
    return NAMES.charAt(at)
        + " = "
        + (at < 3
            ? String.valueOf(value)
            : at < 6 ? String.valueOf(value == 1) : braced(members(value)))
        + ";\n";
  }

  private static String braced(int[] values) {
    return Arrays.stream(values)
        .mapToObj(String::valueOf)
        .collect(Collectors.joining(", ", "{", "}"));
  }
}
