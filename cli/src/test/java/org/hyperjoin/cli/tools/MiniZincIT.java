package org.hyperjoin.cli.tools;

import static org.hyperjoin.cli.Outcome.ROOT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.hyperjoin.cli.Outcome;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole models through the installed MiniZinc and through the current release, against Gecode. */
@Tag("slow")
class MiniZincIT {
  /** Set it to try other random models. */
  private static final long SEED = Long.getLong("hyperjoin.seed", 27);

  /** In a model, # is a random number of 1..3, and ~ one of 0..3. */
  private static final String VARIABLES =
      """
      include "globals.mzn";
      var {~,#,2,4}: a; var {1,#,3}: b; var {~,1,#,4}: c; var {2,#,3}: d; var 0..#: e; var bool: f;
      array [0..3] of var int: x = array1d(0..3, [a,b,c,d]);
      output [show([a,b,c,d,e]), show(f)];
      """;

  /** Has the current release as an npm package, and a script that runs it as the program. */
  private static final Path CURRENT = ROOT.resolve("cli/src/test/minizinc");

  private static boolean hasCurrent;

  @TempDir private Path folder;

  @BeforeAll
  static void installsTheCurrentRelease() throws Exception {
    hasCurrent = Outcome.ofShell(CURRENT, "command -v npm").status() == 0;
    if (hasCurrent) {
      Outcome.ofShell(
              CURRENT, "(npm ci --no-audit --no-fund --ignore-scripts && npm run check) >&2")
          .answer();
    }
  }

  /** What a command answers under the current release, which must have nothing to warn of. */
  private String current(String command) throws Exception {
    assumeTrue(hasCurrent, "npm is not installed");
    Outcome outcome =
        Outcome.ofShell(
            folder, "PATH='%s/bin':$PATH '%s/hyperjoin' %s".formatted(CURRENT, ROOT, command));
    assertEquals("", outcome.err());
    return outcome.answer();
  }

  @BeforeEach
  void needsMiniZinc() throws Exception {
    assumeTrue(Outcome.hasMiniZinc(), "minizinc is not installed");
  }

  private Outcome shell(String command) throws Exception {
    return Outcome.ofShell(folder, "export HOME=$PWD XDG_CACHE_HOME=$PWD/.cache; " + command);
  }

  private String ours(String flags) throws Exception {
    return shell("minizinc --solver \"$('%s/hyperjoin' minizinc)\" %s m.mzn".formatted(ROOT, flags))
        .answer();
  }

  private String gecodes(String flags) throws Exception {
    return shell("minizinc --solver gecode -G std " + flags + " m.mzn").answer();
  }

  private String write(String model, Random random) throws IOException {
    String text =
        Pattern.compile("[#~]")
            .matcher(model)
            .replaceAll(
                mark -> String.valueOf(random.nextInt(mark.group().equals("#") ? 1 : 0, 4)));
    Files.writeString(folder.resolve("m.mzn"), text);
    return text;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "all_different(x) /\\ (f -> all_equal([a,e,#]))",
        "alldifferent_except_0([a,c,e]) /\\ all_equal([b,d])",
        "alldifferent_except(x, {#,4})",
        "table([a,b,a], [|#,#,#|2,1,2|4,3,4|]) /\\ table([f,e>0], [|true,false|false,false|])",
        "regular([b,d,b,e], 3, 3, [|#,#,~|~,#,#|#,~,#|], 1, {#,#})",
        "regular([b,d,e], 2, 1..3, [|1,2,0|2,1,1|], 1, {2}) /\\ regular_nfa([b,d], 2, 1..3,"
            + " [|{1,2},{2},{}|{1},{2},{2}|], 1, {2})",
        "regular_nfa([b,d,e], 3, 3, [|{#,#},{#},{}|{#},{#,#},{#}|{},{#},{#}|], 1, {#,#})",
        "mdd([a,b], 3, [1,2,2], 4, [1,1,2,3], [{0,2},{3,4},{#},{#,1}], [2,3,0,0])",
        "circuit([a,b,c,d]) ",
        "circuit(array1d(0..3, [d,b,c,e]))",
        "subcircuit([a,b,c,d])",
        "cumulative([a,b,c], [#,e,~], [#,d,~], d+1)",
        "disjunctive([a,b,c], [e,~,1])",
        "disjunctive_strict([a,b,c], [e,~,1])",
        "diffn([a,b,#], [c,d,#], [e,#,1], [#,~,1])",
        "diffn_nonstrict([a,b,#], [c,d,#], [e,#,1], [#,~,1])",
        "inverse(array1d(0..1, [b,d]), [e,c])",
        "lex_less([a,b], [c,d,e]) /\\ lex_lesseq([c,e], [d,#])",
        "lex_lesseq([a,b,e], [c,d]) /\\ nvalue(x) = e + #",
        "value_precede_chain([#,4], x) /\\ count(x, b) = e",
        "global_cardinality(x, [#,2,4], [e,~,1]) \\/ f",
        "global_cardinality(x, [1,2], [e,1]) /\\ global_cardinality_low_up(x, [#,4], [0,0], [#,1])",
        "bin_packing_load([a,c,e], [b,d], [#,~])",
        "(f <-> x[e+#] div (c-1) = b mod d)  /\\ abs(e-b) != a",
        "let {var set of 1..3: s; var opt 1..3: o} in card(s) = e /\\ b in s /\\ max([o,a]) = d"
      })
  void allSolutionsAreThoseOfGecode(String constraint) throws Exception {
    String model =
        write(
            VARIABLES + "constraint " + constraint + ";\n",
            new Random(SEED + constraint.hashCode()));
    List<String> expected = gecodes("-a").lines().sorted().toList();
    assertEquals(expected, ours("-a").lines().sorted().toList(), model);
    String count = expected.stream().filter("----------"::equals).count() + "\n";
    assertEquals(
        count, Outcome.of("", "count", folder.resolve("m.mzn").toString()).answer(), model);
    assertEquals(count, current("count m.mzn"), model);
  }

  @Test
  void theCurrentReleaseKeepsTheNamesOfEnumerationsAndFields() throws Exception {
    Files.writeString(folder.resolve("woods.mzn"), "enum Wood = {oak, 'white pine'};");
    Files.writeString(
        folder.resolve("m.mzn"),
        """
        include "woods.mzn";
        enum Day = {mon, tue};
        array [Day] of var record(Wood: wood, 1..2: size): box;
        var tuple(bool, opt Wood): pair;
        array [Day, 0..0] of var Wood: plan;
        constraint box[mon].wood != oak /\\ box[tue].size = 2;
        solve satisfy;
        """);
    assertEquals("96\n", current("count m.mzn"));
    assertEquals(
        """
        box[mon].size,box[mon].wood,box[tue].size,box[tue].wood,pair.1,pair.2,"plan[mon,0]","plan[tue,0]"
        1,white pine,2,oak,0,<>,oak,oak
        """,
        current("enumerate m.mzn --limit 1"));
  }

  @Test
  void theManualsExampleRunsUnderTheCurrentRelease() throws Exception {
    assertTrue(
        current(
                "optimize '%1$s/examples/seat.mzn' --data '%1$s/examples/seat.dzn' --assume wood=oak --assume length=200 --format json"
                    .formatted(ROOT))
            .contains("\"cost\": 1040, \"solution\": {\"wood\": \"oak\", \"frame\": \"steel\""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ":: int_search(p, first_fail, indomain_max)",
        ":: seq_search([int_search(p[1..4], smallest, indomain_split), int_search(p, input_order,"
            + " indomain_min)])"
      })
  void anOptimumIsThatOfGecodeWhateverSearchIsAsked(String search) throws Exception {
    String model =
        write(
            """
            include "globals.mzn";
            array [1..9] of var 1..9: p;
            array [1..9] of int: w = [#,#,#,#,#,#,#,#,#];
            constraint all_different(p);
            var int: cost = sum(i in 1..9)(w[i] * abs(p[i] - p[(i + #) mod 9 + 1]) + w[p[i]] * i);
            output ["\\(cost)"];
            solve %s minimize cost;
            """
                .formatted(search),
            new Random(SEED));
    assertEquals(gecodes(""), ours(""), model);
  }

  @Test
  void ctrlCPrintsWhatIsKnown() throws Exception {
    Files.writeString(folder.resolve("m.fzn"), FlatZincCommandTest.pigeons());
    assertEquals(
        "=====UNKNOWN=====\n",
        shell("timeout --preserve-status -k 60 5 '" + ROOT + "/hyperjoin' flatzinc m.fzn")
            .answer());
  }

  @Test
  void miniZincsOwnErrorReachesTheUser() throws Exception {
    write("var 1..3: x;\nconstraint x < lmit;\nsolve satisfy;\n", new Random(SEED));
    Outcome outcome = Outcome.of("", "count", folder.resolve("m.mzn").toString());
    assertEquals(2, outcome.status());
    assertTrue(outcome.err().contains("m.mzn:2") && outcome.err().contains("lmit"), outcome.err());
  }

  @Test
  void withoutMiniZincTheAdviceIsToInstallIt() throws Exception {
    write("var 1..3: x;\nsolve satisfy;\n", new Random(SEED));
    Outcome outcome =
        shell(
            "PATH=$PWD '%s/bin/java' -jar '%s/cli/target/unpacked/hyperjoin/lib/hyperjoin-cli.jar' count m.mzn"
                .formatted(System.getProperty("java.home"), ROOT));
    assertEquals(4, outcome.status());
    assertTrue(outcome.err().contains("minizinc.org"), outcome.err());
  }
}
