package org.hyperjoin.service.json;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hyperjoin.Display;
import org.hyperjoin.Quote;
import org.hyperjoin.Solution;

/** The JSON of a quote. */
public final class QuoteAnswer {

  private QuoteAnswer() {}

  public static Map<String, Object> of(
      Quote quote, Solution solution, Display display, LocalDate date) {
    Map<String, Object> answer =
        Json.object(
            "status",
            Answers.status(true),
            "date",
            date.toString(),
            "reference",
            quote.reference(),
            "solution",
            solution.asMap());
    int decimals = display.decimals();
    quote.total().ifPresent(total -> answer.put("price", money(total, decimals)));
    Optional.ofNullable(display.settings().get("currency"))
        .ifPresent(currency -> answer.put("currency", currency));
    answer.put("lines", quote.lines().stream().map(line -> line(line, decimals)));
    answer.put("parts", List.of());
    answer.putAll(beyondThePrice(quote));
    return answer;
  }

  /** With at least so many decimals. */
  static String money(BigDecimal amount, int decimals) {
    return amount
        .setScale(Math.max(decimals, amount.scale()), RoundingMode.UNNECESSARY)
        .toPlainString();
  }

  private static Map<String, Object> line(Quote.Line line, int decimals) {
    Map<String, Object> fields =
        Json.object("text", line.text(), "value", line.value(), "unit", line.unit());
    line.amount().ifPresent(amount -> fields.put("amount", money(amount, decimals)));
    return fields;
  }

  /** Those of its derived numbers, parts and budgets that it has any of. */
  static Map<String, Object> beyondThePrice(Quote quote) {
    Map<String, Object> derived = Json.object();
    quote.derived().forEach((name, value) -> derived.put(name, value.toPlainString()));
    Map<String, Object> fields =
        Json.object(
            "derived",
            derived,
            "parts",
            quote.parts().stream()
                .map(
                    part ->
                        Json.object(
                            "part",
                            part.number(),
                            "quantity",
                            part.quantity().toPlainString(),
                            "description",
                            part.description()))
                .toList(),
            "budgets",
            quote.budgets().stream()
                .map(
                    budget ->
                        Json.object(
                            "name",
                            budget.name(),
                            "unit",
                            budget.unit(),
                            "used",
                            budget.used().toPlainString(),
                            "limit",
                            budget.limit().toPlainString()))
                .toList());
    fields.values().removeIf(field -> field.equals(Map.of()) || field.equals(List.of()));
    return fields;
  }
}
