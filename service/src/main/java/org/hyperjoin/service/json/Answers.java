package org.hyperjoin.service.json;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hyperjoin.Analysis;
import org.hyperjoin.Difference;
import org.hyperjoin.Explanation;
import org.hyperjoin.Fraction;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Incumbent;
import org.hyperjoin.Optimum;
import org.hyperjoin.PriceList;
import org.hyperjoin.Problem;
import org.hyperjoin.Repair;
import org.hyperjoin.Solution;
import org.hyperjoin.Solutions;
import org.hyperjoin.options.Options;

/** The JSON form of each answer, which the commands and {@code ask} share. */
public final class Answers {

  private Answers() {}

  public static String status(boolean satisfiable) {
    return satisfiable ? "SATISFIABLE" : "UNSATISFIABLE";
  }

  public static Map<String, Object> solution(Optional<Solution> solution) {
    return solution.isPresent()
        ? Json.object("status", status(true), "solution", solution.get().asMap())
        : Json.object("status", status(false));
  }

  public static Map<String, Object> count(BigInteger count) {
    return Json.object("status", status(count.signum() > 0), "count", count);
  }

  /**
   * Weights may be zero or cancel, so a count of zero leaves it to a search whether there is a
   * solution.
   */
  public static boolean isSatisfiable(Problem problem, Fraction count, Options options) {
    return count.numerator().signum() != 0 || Hyperjoin.solve(problem, options).isPresent();
  }

  public static Map<String, Object> weightedCount(
      Problem problem, Fraction count, Options options) {
    return Json.object(
        "status", status(isSatisfiable(problem, count, options)), "count", count.toString());
  }

  /** Without a solution, no variable has a live value. */
  public static boolean isSatisfiable(Map<String, List<Object>> live) {
    return live.values().stream().noneMatch(List::isEmpty);
  }

  public static Map<String, Object> liveValues(Map<String, List<Object>> live) {
    return Json.object("status", status(isSatisfiable(live)), "domains", live);
  }

  public static Map<String, Object> domains(Solutions solutions) {
    return Json.object(
        "status",
        status(!solutions.isEmpty()),
        "count",
        solutions.size(),
        "domains",
        solutions.domains());
  }

  /** The best solution and, if a ranking was asked for, all of them. */
  public static Map<String, Object> optima(List<Optimum> best, PriceList prices, boolean ranked) {
    Map<String, Object> answer = Json.object("status", best.isEmpty() ? status(false) : "OPTIMUM");
    if (!best.isEmpty()) {
      answer.putAll(priced(best.get(0), prices));
    }
    if (ranked) {
      answer.put("solutions", best.stream().map(optimum -> priced(optimum, prices)));
    }
    return answer;
  }

  private static Map<String, Object> priced(Optimum optimum, PriceList prices) {
    Map<String, Object> answer =
        Json.object("cost", optimum.cost(), "solution", optimum.solution().asMap());
    List<BigDecimal> levels = prices.costsOf(optimum.solution());
    if (levels.size() > 1) {
      answer.put("costs", levels);
    }
    return answer;
  }

  public static Map<String, Object> incumbent(Incumbent best) {
    return Json.object(
        "status",
        status(true),
        "cost",
        best.cost(),
        "bound",
        best.bound(),
        "solution",
        best.solution().asMap());
  }

  public static Map<String, Object> explanation(Optional<Explanation> found) {
    Explanation explanation = found.orElse(new Explanation(List.of(), List.of()));
    return Json.object(
        "status",
        status(found.isEmpty()),
        "choices",
        explanation.choices(),
        "constraints",
        explanation.constraints());
  }

  public static Map<String, Object> repair(Repair repair) {
    return repair.isPossible()
        ? Json.object("status", status(true), "undo", repair.undo(), "reasons", repair.reasons())
        : Json.object("status", status(false), "reasons", repair.reasons());
  }

  public static Map<String, Object> difference(Difference difference) {
    Function<Function<Difference.Change, Object>, Object> both =
        part ->
            Json.object(
                "removed",
                part.apply(difference.removed()),
                "added",
                part.apply(difference.added()));
    return Json.object(
        "kept",
        difference.kept(),
        "removed",
        difference.removed().count(),
        "added",
        difference.added().count(),
        "examples",
        both.apply(change -> change.examples().stream().map(Solution::asMap)),
        "variables",
        both.apply(Difference.Change::variables),
        "values",
        both.apply(Difference.Change::values));
  }

  public static Map<String, Object> analysis(Analysis analysis) {
    Map<String, Object> answer =
        Json.object(
            "status", status(analysis.clash().isEmpty()),
            "core", analysis.core(),
            "dead", analysis.dead(),
            "falseOptional", analysis.falseOptional(),
            "atomicSets", analysis.atomicSets());
    analysis.count().ifPresent(count -> answer.put("count", count.toString()));
    if (!analysis.commonality().isEmpty()) {
      Map<String, Object> shares = new LinkedHashMap<>();
      analysis.commonality().forEach((name, share) -> shares.put(name, share.toString()));
      answer.put("commonality", shares);
    }
    return answer;
  }
}
