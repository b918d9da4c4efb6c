package org.hyperjoin.optimiser;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.check.Checker;
import org.hyperjoin.model.global.Phrases;
import org.hyperjoin.optimiser.local.Target;

/** Seeded random problems with global constraints and an objective, on five small variables. */
public final class RandomOptimization {
  private static final List<String> CONSTRAINTS =
      List.of(
          "<allDifferent>V V V</allDifferent>",
          "<allDifferent>x[1..4]</allDifferent>",
          "<allDifferent><list>x[]</list><except>K</except></allDifferent>",
          "<intension>le(add(V,K),V)</intension>",
          "<intension>ne(dist(V,V),K)</intension>",
          "<intension>eq(V,add(V,V,-1))</intension>",
          "<intension>iff(eq(V,1),lt(V,V))</intension>",
          "<intension>xor(in(V,set(K,K)),not(gt(V,V)),V)</intension>",
          "<intension>or(le(add(V,K),V),le(add(V,K),V))</intension>",
          "<intension>ge(mul(V,V),sub(V,K))</intension>",
          "<sum><list>V V V</list><coeffs>K K -1</coeffs><condition>(le,K)</condition></sum>",
          "<maximum><list>V V</list><condition>(eq,V)</condition></maximum>",
          "<element><list>V V V</list><index>V</index><value>V</value></element>",
          "<element><list startIndex='1'>x[2..4]"
              + " x[2]</list><index>x[0]</index><value>V</value></element>",
          "<element><matrix>(K,K,1)(0,K,K)</matrix><index>V V</index><value>V</value></element>",
          "<extension><list>V V</list><conflicts>(K,K)(K,*)</conflicts></extension>",
          "<extension><list>V V</list><supports>(0,K)(1,K)(3,K)(5,K)</supports></extension>",
          "<regular><list>V V"
              + " V</list><transitions>(a,0,a)(a,1,b)(b,K,a)(a,K,b)(b,K,b)</transitions><start>a</start><final>b</final></regular>",
          "<circuit>x[0..3]</circuit>",
          "<lex><list>V V</list><list>V V</list><operator>le</operator></lex>",
          "<noOverlap><origins>V V V</origins><lengths>1 K 2</lengths></noOverlap>",
          "<noOverlap><origins>(V,V)(V,V)(V,V)</origins><lengths>(1,2)(2,1)(K,1)</lengths></noOverlap>",
          "<cumulative><origins>V V V</origins><lengths>V V V</lengths><heights>K 2"
              + " 1</heights><condition>(le,V)</condition></cumulative>",
          "<cumulative><origins>V V V</origins><lengths>K K K</lengths><heights>K K"
              + " 1</heights><condition>(le,3)</condition></cumulative>");
  private static final List<String> OBJECTIVES =
      List.of(
          ">add(mul(V,V),dist(V,K),neg(V))",
          ">if(lt(V,V),sqr(V),mod(V,3))",
          ">V",
          ">if(lt(div(sub(V,K),-2),V),mod(sub(V,7),-3),div(sub(V,2),sub(V,9)))",
          ">add(mod(sub(V,K),add(V,3)),div(mul(V,V),add(V,4)))",
          " type='sum'><list>V V V V</list><coeffs>K -2 K 5</coeffs>",
          " type='sum'><list>V V</list><coeffs>V V</coeffs>",
          " type='sum'>eq(V,V) lt(V,K) ne(V,V)",
          " type='product'>V V V",
          " type='minimum'><list>V V V</list><coeffs>K 2 -1</coeffs>",
          " type='maximum'>V V add(V,K)",
          " type='nValues'>V V V V",
          " type='lex'>V V V");

  private RandomOptimization() {}

  /** Puts a random variable for each V, and a random number for each K. */
  public static String filled(String template, Random random) {
    return Pattern.compile("\\b[VK]\\b")
        .matcher(template)
        .replaceAll(
            hole ->
                hole.group().equals("V") ? "x[" + random.nextInt(5) + "]" : "" + random.nextInt(4));
  }

  public static String instance(
      String variables, String constraints, String goal, String objective) {
    return "<instance format='XCSP3' type='COP'><variables>"
        + variables
        + "</variables><constraints>"
        + constraints
        + "</constraints><objectives><"
        + goal
        + objective
        + "</"
        + goal
        + "></objectives></instance>";
  }

  public static String instance(Random random) {
    return instance(
        "<array id='x' size='[5]'>"
            + List.of("0..3", "0..3", "-2 0 1 5", "0 1").get(random.nextInt(4))
            + "</array>",
        random
            .ints(1 + random.nextInt(3), 0, CONSTRAINTS.size())
            .mapToObj(i -> filled(CONSTRAINTS.get(i), random))
            .collect(Collectors.joining()),
        random.nextBoolean() ? "maximize" : "minimize",
        filled(OBJECTIVES.get(random.nextInt(OBJECTIVES.size())), random));
  }

  /** The problem as local search takes it, with the costs as they are. */
  public static Target target(Model model) {
    if (model.objective() instanceof Objective.Sum sum) {
      return new Target(
          model,
          model.domains(),
          Phrases.number(0),
          sum.costs(),
          BigDecimal.ZERO,
          0,
          sum.maximize());
    }
    Objective.Formula formula = (Objective.Formula) model.objective();
    return new Target(
        model,
        model.domains(),
        formula.levels().get(0),
        Costs.sum(List.of()),
        BigDecimal.ZERO,
        0,
        formula.maximize());
  }

  /** The first level of a solution, as it is to be least. */
  public static long cost(Model model, int[] solution) {
    Target target = target(model);
    Checker checker = new Checker(solution);
    return (checker.value(target.level()).longValueExact()
            + checker.cost(target.prices()).longValueExact())
        * (target.maximize() ? -1 : 1);
  }
}
