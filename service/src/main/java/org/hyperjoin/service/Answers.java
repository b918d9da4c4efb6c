package org.hyperjoin.service;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hyperjoin.Configuration;
import org.hyperjoin.Difference;
import org.hyperjoin.Explanation;
import org.hyperjoin.Fraction;
import org.hyperjoin.Incumbent;
import org.hyperjoin.Optimum;
import org.hyperjoin.PriceList;
import org.hyperjoin.Repair;
import org.hyperjoin.Solution;
import org.hyperjoin.Solutions;

/** The JSON form of each answer, which the commands and {@code ask} share. */
public final class Answers {
  /** Money has two decimals if it has any. */
  private static final int CENTS = 2;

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

  public static Map<String, Object> weightedCount(boolean satisfiable, Fraction count) {
    return Json.object("status", status(satisfiable), "count", count.toString());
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
        solutions.count(),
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

  static Map<String, Object> configuration(Configuration found, Optional<PriceList> prices) {
    int finest =
        Stream.of(found.from(), found.to())
            .flatMap(Optional::stream)
            .mapToInt(BigDecimal::scale)
            .max()
            .orElse(0);
    Function<BigDecimal, String> money =
        amount ->
            amount
                .setScale(
                    Math.max(amount.scale(), finest > 0 ? Math.max(CENTS, finest) : 0),
                    RoundingMode.UNNECESSARY)
                .toPlainString();
    Map<String, Object> answer = Json.object("status", status(true));
    found.count().ifPresent(count -> answer.put("count", count));
    found
        .from()
        .ifPresent(
            from ->
                answer.put(
                    "price",
                    Json.object(
                        "from", money.apply(from), "to", money.apply(found.to().orElse(from)))));
    answer.put("options", (Json.Direct) json -> states(found, money, json));
    Map<String, Object> proposal = Json.object("solution", found.proposal().asMap());
    prices.ifPresent(
        list -> {
          proposal.put("price", money.apply(list.costsOf(found.proposal()).get(0)));
          proposal.put(
              "items",
              list.itemsOf(found.proposal()).stream()
                  .map(
                      item ->
                          Json.object("item", item.item(), "price", money.apply(item.price()))));
        });
    answer.put("proposal", proposal);
    return answer;
  }

  private static void states(
      Configuration found, Function<BigDecimal, String> money, JsonGenerator json)
      throws IOException {
    Map<Configuration.State, String> states = new EnumMap<>(Configuration.State.class);
    for (Configuration.State state : Configuration.State.values()) {
      states.put(state, state.name().toLowerCase(Locale.ROOT));
    }
    json.writeStartObject();
    for (Map.Entry<String, Map<Object, Configuration.Value>> option : found.options().entrySet()) {
      json.writeObjectFieldStart(option.getKey());
      for (Map.Entry<Object, Configuration.Value> value : option.getValue().entrySet()) {
        json.writeObjectFieldStart(value.getKey().toString());
        json.writeStringField("state", states.get(value.getValue().state()));
        if (value.getValue().from().isPresent()) {
          json.writeStringField("from", money.apply(value.getValue().from().get()));
        }
        json.writeEndObject();
      }
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  static Map<String, Object> repair(Repair repair) {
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
}
