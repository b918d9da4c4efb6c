package org.hyperjoin.service.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.hyperjoin.Configuration;
import org.hyperjoin.Display;
import org.hyperjoin.PriceList;
import org.hyperjoin.Quote;
import org.jspecify.annotations.Nullable;

/** The JSON of an answer to {@code configure}, in full or in the compact form. */
public final class ClickAnswer {

  private static final Map<Configuration.State, String> STATES =
      Arrays.stream(Configuration.State.values())
          .collect(
              Collectors.toMap(state -> state, state -> state.name().toLowerCase(Locale.ROOT)));

  /**
   * Neighbouring values that look alike. Their prices are differences, which most clicks leave as
   * they are.
   *
   * @param extra their least price less that of all products
   * @param change their total less the proposal's price
   */
  private record Run(
      int length,
      Configuration.State state,
      @Nullable BigDecimal extra,
      @Nullable BigDecimal change) {
    Run of(int values) {
      return new Run(values, state, extra, change);
    }
  }

  /**
   * What a compact answer is compared with.
   *
   * @param name a checksum, by which a client sees that it holds this one
   */
  public record Base(Map<String, List<Run>> options, Map<String, Object> solution, String name) {}

  private final Configuration found;
  private final @Nullable PriceList prices;
  private final @Nullable BigDecimal proposed;
  private final int decimals;
  private final @Nullable String currency;

  public ClickAnswer(Configuration found, @Nullable PriceList prices, Display display) {
    currency = display.settings().get("currency");
    this.found = found;
    this.prices = prices;

    proposed = prices == null ? null : prices.costsOf(found.proposal()).get(0);
    int finest =
        Stream.of(found.from(), found.to())
            .flatMap(Optional::stream)
            .mapToInt(BigDecimal::scale)
            .max()
            .orElse(0);
    decimals = finest > 0 ? Math.max(display.decimals(), finest) : 0;
  }

  private String money(BigDecimal amount) {
    return QuoteAnswer.money(amount, decimals);
  }

  public Map<String, Object> full() {
    return answer(this::writeStates, found.proposal().asMap());
  }

  public Base asBase() {
    Map<String, List<Run>> runs = runs();
    Map<String, Object> solution = found.proposal().asMap();
    CRC32 checksum = new CRC32();
    checksum.update(
        Json.bytes(List.of((Json.Direct) json -> writeRuns(runs, json), solution)).toByteArray());
    return new Base(runs, solution, Long.toHexString(checksum.getValue()));
  }

  /** The compact form of the base itself, which leaves nothing out. */
  public Map<String, Object> whole(Base own) {
    return compact(own.options(), own.solution(), own);
  }

  public Map<String, Object> against(Base base) {
    Map<String, List<Run>> runs = runs();
    runs.entrySet()
        .removeIf(option -> option.getValue().equals(base.options().get(option.getKey())));
    Map<String, Object> solution = new LinkedHashMap<>(found.proposal().asMap());
    solution
        .entrySet()
        .removeIf(value -> value.getValue().equals(base.solution().get(value.getKey())));
    return compact(runs, solution, base);
  }

  private Map<String, Object> compact(
      Map<String, List<Run>> runs, Map<String, Object> solution, Base base) {
    Map<String, Object> answer = answer(json -> writeRuns(runs, json), solution);
    answer.put("base", base.name());
    return answer;
  }

  private Map<String, Object> answer(Json.Direct options, Map<String, Object> solution) {
    Map<String, Object> answer = Json.object("status", Answers.status(true));
    found.count().ifPresent(count -> answer.put("count", count));
    if (found.from().isPresent()) {
      Map<String, Object> range = Json.object("from", money(found.from().get()));
      found.to().ifPresent(to -> range.put("to", money(to)));
      if (currency != null) {
        range.put("currency", currency);
      }
      answer.put("price", range);
    }
    answer.put("options", options);
    Map<String, Object> proposal = Json.object("solution", solution);
    if (prices != null && proposed != null) {
      proposal.put("price", money(proposed));
      proposal.put(
          "items",
          prices.itemsOf(found.proposal()).stream()
              .map(item -> Json.object("item", item.item(), "price", money(item.price()))));
    }
    proposal.putAll(QuoteAnswer.beyondThePrice(Quote.of(found.proposal())));
    answer.put("proposal", proposal);
    if (found.isPending()) {
      answer.put("pending", true);
    }
    return answer;
  }

  private void writeStates(JsonGenerator json) throws IOException {
    json.writeStartObject();
    for (Map.Entry<String, Map<Object, Configuration.Value>> option : found.options().entrySet()) {
      json.writeObjectFieldStart(option.getKey());
      for (Map.Entry<Object, Configuration.Value> value : option.getValue().entrySet()) {
        json.writeObjectFieldStart(value.getKey().toString());
        json.writeStringField("state", STATES.get(value.getValue().state()));
        if (value.getValue().from().isPresent()) {
          json.writeStringField("from", money(value.getValue().from().get()));
        }
        Optional<BigDecimal> total = value.getValue().total();
        if (total.isPresent()) {
          json.writeStringField("total", money(total.get()));
        }
        json.writeEndObject();
      }
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private Map<String, List<Run>> runs() {
    Map<String, List<Run>> options = new LinkedHashMap<>(2 * found.options().size());
    found.options().forEach((name, values) -> options.put(name, runs(values)));
    return options;
  }

  private List<Run> runs(Map<Object, Configuration.Value> values) {
    List<Run> runs = new ArrayList<>(2);
    values
        .values()
        .forEach(
            result -> {
              Run next =
                  new Run(
                      1,
                      result.state(),
                      less(result.from(), found.from().orElse(null)),
                      less(result.total(), proposed));
              int last = runs.size() - 1;
              if (last >= 0 && runs.get(last).of(1).equals(next)) {
                runs.set(last, next.of(runs.get(last).length() + 1));
              } else {
                runs.add(next);
              }
            });
    return runs;
  }

  private static @Nullable BigDecimal less(
      Optional<BigDecimal> amount, @Nullable BigDecimal other) {
    return amount.isEmpty() || other == null
        ? null
        : amount.get().subtract(other).stripTrailingZeros();
  }

  private static void writeRuns(Map<String, List<Run>> options, JsonGenerator json)
      throws IOException {
    json.writeStartObject();
    for (Map.Entry<String, List<Run>> option : options.entrySet()) {
      json.writeArrayFieldStart(option.getKey());
      for (Run run : option.getValue()) {
        json.writeStartArray();
        json.writeNumber(run.length());
        json.writeString(STATES.get(run.state()));
        if (run.extra() != null) {
          json.writeString(run.extra().toPlainString());
          if (run.change() != null) {
            json.writeString(run.change().toPlainString());
          }
        }
        json.writeEndArray();
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }
}
