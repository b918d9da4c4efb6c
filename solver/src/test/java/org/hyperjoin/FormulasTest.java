package org.hyperjoin;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.RandomPolicy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Model;
import org.hyperjoin.options.Engine;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulasTest {
  private static final String VARIABLES = "<array id='x' size='[4]'>0..2</array>";
  private static final List<String> INTEGER =
      List.of(
          "neg 1", "abs 1", "sqr 1", "add 3", "sub 2", "mul 2", "div 2", "mod 2", "pow 2", "min 3",
          "max 2", "dist 2");
  private static final List<String> COMPARING =
      List.of("lt 2", "le 2", "ge 2", "gt 2", "eq 2", "ne 2", "eq 3", "ne 3", "le 3");
  private static final List<String> LOGICAL =
      List.of("not 1", "and 2", "or 3", "xor 2", "xor 3", "iff 2", "imp 2");

  private static String instance(String variables, String constraint) {
    return "<instance format='XCSP3' type='CSP'><variables>"
        + variables
        + "</variables><constraints>"
        + constraint
        + "</constraints></instance>";
  }

  private static <T> T pick(Random random, List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  private static String call(String operator, Supplier<String> operand) {
    String[] parts = operator.split(" ");
    return Stream.generate(operand)
        .limit(Integer.parseInt(parts[1]))
        .collect(Collectors.joining(",", parts[0] + "(", ")"));
  }

  private static String term(Random random, int depth, boolean total) {
    if (depth == 0 || random.nextInt(4) == 0) {
      return random.nextInt(4) == 0
          ? Integer.toString(random.nextInt(7) - 3)
          : "x[" + random.nextInt(4) + "]";
    }
    if (random.nextInt(6) == 0) {
      return "if("
          + test(random, depth - 1, total)
          + ","
          + term(random, depth - 1, total)
          + ","
          + term(random, depth - 1, total)
          + ")";
    }
    String operator = pick(random, INTEGER);
    boolean guarded = operator.startsWith("pow") || (total && operator.matches("(div|mod).*"));
    String right =
        operator.startsWith("pow")
            ? pick(random, total ? List.of("2", "3") : List.of("x[0]", "2"))
            : pick(random, List.of("-3", "2"));
    return guarded
        ? operator.substring(0, 3) + "(" + term(random, depth - 1, total) + "," + right + ")"
        : call(operator, () -> term(random, depth - 1, total));
  }

  private static String test(Random random, int depth, boolean total) {
    return switch (depth == 0 ? 0 : random.nextInt(5)) {
      // The reference checker rewrites not(ne(a,b,c)) to eq(a,b,c), so it gets only binary
      // comparisons.
      case 0, 1 ->
          call(
              pick(random, total ? COMPARING.subList(0, 6) : COMPARING),
              () -> term(random, depth, total));
      case 2 ->
          pick(random, List.of("in(", "notin(")) + term(random, depth, total) + ",set(-1,0,2))";
      default -> call(pick(random, LOGICAL), () -> test(random, depth - 1, total));
    };
  }

  /** With small allowances, formulas are split or propagated instead of compiled. */
  private static Set<List<Integer>> assertEnginesAgreeWithBruteForce(String text) {
    Model model = Problems.parse(text).narrowed().model();
    Set<List<Integer>> expected = RandomModels.bruteForce(model);
    for (long allowance : new long[] {1, 60, 250, 1_000, 1_000_000}) {
      RandomModels.assertEngineFinds(
          expected,
          model,
          Options.defaults(),
          RandomPolicy.of(allowance + expected.size()).with(Tuning.FORMULA_WORK, allowance));
    }
    RandomModels.assertEngineFinds(
        expected, model, Options.defaults().withEngine(Engine.CJAS), Policy.standard());
    Problems.assertDescentsFind(expected, model);
    return expected;
  }

  private static void assertReferenceAgrees(String text, Set<List<Integer>> solutions, int stride)
      throws IOException {
    Problem problem = Problems.parse(text);
    Path file = Files.writeString(Files.createTempFile("formula", ".xml"), text);
    List<List<Integer>> all = RandomModels.assignments(problem.narrowed().model());
    for (int i = 0; i < all.size(); i += stride) {
      assertEquals(
          solutions.contains(all.get(i)),
          ReferenceChecker.accepts(
              file, new Solution(problem, RandomModels.array(all.get(i))).toValueLines()),
          text + " on " + all.get(i));
    }
    Files.delete(file);
  }

  @Property(tries = 600, seed = "1")
  void randomFormulasHaveTheSolutionsOfBruteForce(@ForAll long seed) {
    assertEnginesAgreeWithBruteForce(
        instance(
            "<array id='x' size='[4]'>-2 -1 0 3</array>",
            "<intension>" + test(Draws.of(seed), 3, false) + "</intension>"));
  }

  @Property(tries = 80, seed = "2")
  void operatorsMeanWhatTheyMeanToTheReferenceChecker(@ForAll long seed) throws IOException {
    String text =
        instance(
            "<array id='x' size='[4]'>-2 0 3</array>",
            "<intension>or("
                + test(Draws.of(seed), 2, true)
                + ",eq(add(x[0],x[1],x[2],x[3]),12))</intension>");
    assertReferenceAgrees(text, assertEnginesAgreeWithBruteForce(text), 7);
  }

  /**
   * In these templates K is a random number, O a random order, C a random condition, and V a random
   * variable.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "<allDifferent>x[0..2]</allDifferent>",
        "<allDifferent>add(x[0],K) x[1] sub(x[2],x[3])</allDifferent>",
        "<allDifferent><list>x[]</list><except>K</except></allDifferent>",
        "<allDifferent><list>x[0..1]</list><list>x[2..3]</list></allDifferent>",
        "<allDifferent><matrix>(x[0],x[1])(x[2],x[3])</matrix></allDifferent>",
        "<allEqual>x[1..3]</allEqual>",
        "<channel>x[0..2]</channel>",
        "<channel><list>x[0..1]</list><list>x[2..3]</list></channel>",
        "<cardinality><list>x[]</list><values>0 2</values><occurs>K 1</occurs></cardinality>",
        "<cardinality><list>x[]</list><values closed='true'>0 2</values><occurs>0..2"
            + " 1..3</occurs></cardinality>",
        "<cardinality><list>x[0..1]</list><values>0"
            + " 1</values><occurs>x[2..3]</occurs></cardinality>",
        "<cardinality><list>x[0..1]</list><values>x[2]</values><occurs>x[3]</occurs></cardinality>",
        "<nValues><list>x[0..2]</list><condition>C</condition></nValues>",
        "<nValues><list>x[0..2]</list><except>K</except><condition>C</condition></nValues>",
        "<precedence><list>x[]</list><values>2 0 1</values></precedence>",
        "<precedence><list>x[]</list><values covered='true'>1 0</values></precedence>",
        "<noOverlap><origins>x[0..2]</origins><lengths>1 1 K</lengths></noOverlap>",
        "<noOverlap><origins>x[0..1]</origins><lengths>x[2..3]</lengths></noOverlap>",
        "<noOverlap><origins>(x[0],x[1])(x[2],x[3])</origins><lengths>(2,1)(1,2)</lengths></noOverlap>",
        "<cumulative><origins>x[]</origins><lengths>1 2 K 1</lengths><heights>1 1 2"
            + " K</heights><condition>(le,3)</condition></cumulative>",
        "<cumulative><origins>x[0..1]</origins><lengths>2"
            + " 2</lengths><heights>x[2..3]</heights><condition>(lt,3)</condition></cumulative>",
        "<cumulative><origins>x[0..1]</origins><lengths>x[2] x[2]</lengths><heights>1"
            + " 1</heights><condition>(le,x[3])</condition></cumulative>",
        "<binPacking><list>x[]</list><sizes>1 2 3"
            + " K</sizes><condition>(le,3)</condition></binPacking>",
        "<knapsack><list>x[0..2]</list><weights>1 2"
            + " 3</weights><condition>(le,6)</condition><profits>3 K"
            + " 2</profits><condition>(gt,x[3])</condition></knapsack>",
        "<intension>or(eq(x[0],x[1],K),ne(x[1],x[2],x[3]))</intension>",
        "<ordered><list>x[0..2]</list><operator>O</operator></ordered>",
        "<ordered><list>x[0..2]</list><lengths>K -1</lengths><operator>O</operator></ordered>",
        "<ordered><list>x[0..1]</list><lengths>x[3]</lengths><operator>O</operator></ordered>",
        "<lex><list>x[0..1]</list><list>x[2..3]</list><operator>O</operator></lex>",
        "<lex><matrix>(x[0],x[1])(x[2],x[3])</matrix><operator>O</operator></lex>",
        "<sum><list>x[]</list><condition>C</condition></sum>",
        "<sum><list>x[0..2]</list><coeffs>2 -3 1</coeffs><condition>C</condition></sum>",
        "<sum><list>x[0..1]</list><coeffs>x[2..3]</coeffs><condition>C</condition></sum>",
        "<sum><list>eq(x[0],K)"
            + " mul(x[1],x[2])</list><coeffs>2x2</coeffs><condition>C</condition></sum>",
        "<count><list>x[0..2]</list><values>K 7</values><condition>C</condition></count>",
        "<count><list>x[0..1]</list><values>x[2]</values><condition>C</condition></count>",
        "<minimum><list>x[0..2]</list><condition>C</condition></minimum>",
        "<maximum><list>add(x[0],1) x[1]</list><condition>C</condition></maximum>",
        "<element><list>x[0..2]</list><index>x[3]</index><value>K</value></element>",
        "<element><list>2 0 K</list><index>x[0]</index><value>x[1]</value></element>",
        "<element><list>x[0..2]</list><value>x[3]</value></element>",
        "<element><matrix>(0,1,K)(2,K,1)(K,0,0)</matrix><index>x[0]"
            + " x[1]</index><value>x[2]</value></element>",
        "<instantiation><list>x[1..2]</list><values>K K</values></instantiation>",
        "<regular><list>x[]</list><transitions>(a,0,a)(a,1,b)(b,K,a)(a,2,c)(c,K,b)</transitions><start>a</start><final>a"
            + " b</final></regular>",
        "<mdd><list>x[0..2]</list><transitions>(r,0,m)(r,2,n)(m,K,p)(n,K,p)(p,K,t)</transitions></mdd>",
        "<slide><list collect='2'>x[]</list><intension>O(%0,%1)</intension></slide>",
        "<slide circular='true'><list"
            + " collect='2'>x[]</list><intension>ne(add(%0,%1),K)</intension></slide>",
        "<slide><list collect='2' offset='2'>x[]</list><extension><list>%1"
            + " %0</list><conflicts>(K,K)</conflicts></extension></slide>",
        "<slide><list>x[0..1]</list><list>x[2..3]</list><intension>O(%0,%1)</intension></slide>",
        "<group><sum><list>%...</list><condition>(le,%0)</condition></sum><args>K"
            + " x[0..1]</args><args>x[3] x[1..2]</args></group>"
      })
  void eachGlobalConstraintHasTheSolutionsOfBruteForceAndOfTheReferenceChecker(String template)
      throws IOException {
    for (int seed = 0; seed < 8; seed++) {
      Random random = Draws.of(31L * seed + template.hashCode());
      String constraint =
          Pattern.compile("\\b[KOC]\\b")
              .matcher(template)
              .replaceAll(
                  hole ->
                      switch (hole.group()) {
                        case "K" -> Integer.toString(random.nextInt(3));
                        case "O" -> pick(random, List.of("lt", "le", "ge", "gt"));
                        default ->
                            pick(
                                random,
                                List.of(
                                    "(lt,2)",
                                    "(le,x[3])",
                                    "(ge,2)",
                                    "(gt,x[3])",
                                    "(eq,x[3])",
                                    "(eq,2)",
                                    "(ne,1)",
                                    "(in,1..2)",
                                    "(notin,1..2)"));
                      });
      String text =
          instance(VARIABLES, constraint + "<intension>le(add(x[0],x[1],x[2],x[3]),8)</intension>");
      assertReferenceAgrees(text, assertEnginesAgreeWithBruteForce(text), seed == 0 ? 1 : 13);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <intension>and(eq(div(-7,2),-3),eq(mod(-7,2),-1),eq(mod(7,-2),1),eq(x[0],0))</intension>            | 27
          <intension>or(eq(x[1],0),eq(div(x[0],x[1]),2))</intension>                                         | 36
          <intension>eq(mul(x[0],4294967296,4294967296),0)</intension>                                       | 27
          <intension>gt(pow(add(x[0],1),200),pow(2,199))</intension>                                         | 54
          <sum><list>x[0..1]</list><coeffs>9223372036854775807x2</coeffs><condition>(lt,0)</condition></sum> | 0
          <element><list startIndex='1'>x[0..1]</list><index>x[2]</index><condition>(gt,1)</condition></element> | 18
          <regular><list>x[]</list><transitions>(a,0,a)(a,1,a)(a,1,b)(b,0,c)</transitions><start>a</start><final>c</final></regular> | 4
          <allDifferent><list>x[0..1]</list><list>x[2..3]</list><except>(0,0)</except></allDifferent>          | 73
          <allEqual><list>x[]</list><except>0</except></allEqual> | 31
          <precedence>x[]</precedence> | 14
          <circuit>x[0..2]</circuit> | 15
          <circuit><list>x[0..2]</list><size>x[3]</size></circuit> | 3
          <circuit><list startIndex='1'>x[0..1]</list></circuit> | 9
          <channel><list>x[0]</list><list>x[1..3]</list></channel> | 27
          <binPacking><list>x[0..1]</list><sizes>1 2</sizes><limits>1 3 0</limits></binPacking> | 18
          <binPacking><list>x[0]</list><sizes>2</sizes><loads>x[1..3]</loads></binPacking> | 3
          <noOverlap zeroIgnored='false'><origins>x[0..1]</origins><lengths>2 0</lengths></noOverlap> | 63
          <cumulative><origins>x[0]</origins><lengths>1</lengths><ends>x[1]</ends><heights>1</heights><condition>(le,1)</condition></cumulative> | 18
          <cumulative><origins>0 0</origins><lengths>1 1</lengths><heights>1 2</heights><machines>x[0..1]</machines><conditions>(le,1)(le,2)(le,3)</conditions></cumulative> | 45
          <cumulative><origins>x[2..3]</origins><lengths>1 1</lengths><heights>1 1</heights><machines>x[0..1]</machines><conditions startIndex='0'>(le,2)(le,1)(lt,1)</conditions></cumulative> | 33
          <cardinality><matrix>(x[0],x[1])(x[2],x[3])</matrix><values>0 1</values><rowOccurs>(1,1)(1,0)</rowOccurs><colOccurs>(0..2,1)(1,0)</colOccurs></cardinality> | 1
          <cardinality><matrix>(x[0],x[1])(x[2],x[3])</matrix><values closed='true'>0 1</values><rowOccurs>(1,0..2)(0..2,0..2)</rowOccurs><colOccurs>(0..2,0..2)(0..2,1..2)</colOccurs></cardinality> | 6
          """)
  void cornersHaveTheCountsThatArithmeticGives(String constraint, int count) {
    assertEquals(count, assertEnginesAgreeWithBruteForce(instance(VARIABLES, constraint)).size());
  }

  @Test
  void constraintsWithHugeProductsAreCountedThroughAuxiliaryVariables() {
    Function<String, BigInteger> count =
        constraint ->
            Hyperjoin.count(
                Problems.parse(instance("<array id='x' size='[60]'>0 1</array>", constraint)),
                Options.defaults());
    assertEquals(
        new BigInteger("118264581564861424"),
        count.apply("<sum><list>x[]</list><condition>(eq,30)</condition></sum>"));
    assertEquals(
        BigInteger.valueOf((1L << 29) * ((1L << 30) - 1)),
        count.apply(
            "<lex><list>x[0..29]</list><list>x[30..59]</list><operator>lt</operator></lex>"));
  }

  @Property(tries = 30, seed = "3")
  void longListsOfCasesHaveTheSolutionsOfBruteForce(@ForAll long seed) {
    Random random = Draws.of(seed);
    Function<String, String> numbers =
        separator ->
            random
                .ints(separator.equals(" ") ? 40 : 7, -1, 9)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(separator));
    String condition =
        "<condition>("
            + pick(random, List.of("eq,v", "ne,v", "lt,v", "ge,v", "in,0..7"))
            + ")</condition>";
    assertEnginesAgreeWithBruteForce(
        instance(
            "<var id='i'>-1..41</var><var id='j'>0..7</var><var id='v'>0..7</var>",
            random.nextBoolean()
                ? "<element><list>"
                    + numbers.apply(" ")
                    + "</list><index>i</index>"
                    + condition
                    + "</element>"
                : "<element><matrix>"
                    + Stream.generate(() -> "(" + numbers.apply(",") + ")")
                        .limit(7)
                        .collect(Collectors.joining())
                    + "</matrix><index>i j</index>"
                    + condition
                    + "</element>"));
  }

  @Test
  void precedenceAndElementOverLongListsHaveTheCountsThatArithmeticGives() {
    // The Bell number of 15 counts the partitions of 15 things.
    assertEquals(
        BigInteger.valueOf(1_382_958_545),
        Hyperjoin.count(
            Problems.parse(
                instance(
                    "<array id='x' size='[15]'>0..14</array>", "<precedence>x[]</precedence>")),
            Options.defaults()));
    // Each list and each index within it leave one value.
    assertEquals(
        BigInteger.valueOf(3).pow(200).multiply(BigInteger.valueOf(190)),
        Hyperjoin.count(
            Problems.parse(
                instance(
                    "<array id='x' size='[200]'>0..2</array><var id='i'>10..250</var><var"
                        + " id='v'>0..5</var>",
                    "<element><list>x[]</list><index>i</index><value>v</value></element>")),
            Options.defaults()));
  }

  @Test
  void sumsOverLargeDomainsArePropagated() {
    String text =
        instance(
            "<array id='x' size='[3]'>0..20000</array>",
            "<sum><list>x[]</list><condition>(ge,59990)</condition></sum><intension>ne(x[0],x[1])</intension>");
    assertEquals(
        286 - 36, Hyperjoin.count(Problems.parse(text), Options.defaults()).intValueExact());
  }

  @Test
  void comparisonsAndProductsOverLargeDomainsAreJoined() {
    BiFunction<String, String, Long> count =
        (domain, formula) ->
            Hyperjoin.count(
                    Problems.parse(
                        instance(
                            "<array id='x' size='[3]'>" + domain + "</array>",
                            "<intension>" + formula + "</intension>")),
                    Options.defaults().withEngine(Engine.CJAS))
                .longValueExact();
    assertEquals(3000L * 2999 * 2998 / 6, count.apply("1..3000", "lt(x[0],x[1],x[2])"));
    assertEquals(
        IntStream.rangeClosed(1, 1000).mapToLong(factor -> 1000 / factor).sum(),
        count.apply("1..1000", "eq(mul(x[0],x[1]),x[2])"));
  }
}
