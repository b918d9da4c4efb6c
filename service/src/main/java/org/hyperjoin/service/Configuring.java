package org.hyperjoin.service;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hyperjoin.Configurator;
import org.hyperjoin.Display;
import org.hyperjoin.Problem;
import org.hyperjoin.Quote;
import org.hyperjoin.Solution;
import org.hyperjoin.error.InputException;
import org.hyperjoin.service.json.Answers;
import org.hyperjoin.service.json.ClickAnswer;
import org.hyperjoin.service.json.QuoteAnswer;
import org.jspecify.annotations.Nullable;

/**
 * Answers {@code configure} and {@code quote}, and keeps the answer to no choices that compact ones
 * are compared with.
 */
final class Configuring {
  private record Start(Configurator source, ClickAnswer answer, ClickAnswer.Base base) {}

  /** It is made anew when a compiled configurator takes over from one that searches. */
  private volatile @Nullable Start start;

  private final Problem problem;
  private final Display display;

  Configuring(Problem problem) {
    this.problem = problem;
    display = Display.of(problem);
  }

  /** The quote for the proposal of some choices, or for a reference. */
  Map<String, Object> quote(Question question, Configurator clicks) {
    if (question.has("reference") && !question.choices("assume").isEmpty()) {
      throw new InputException("a reference fixes every option, so it takes no \"assume\"");
    }
    Map<String, ?> choices =
        question.has("reference")
            ? Quote.restore(problem, question.text("reference", ""))
            : question.choices("assume");
    return clicks
        .propose(choices)
        .map(solution -> QuoteAnswer.of(quote(solution, clicks), solution, display, today()))
        .orElseGet(() -> Answers.explanation(clicks.explain(choices)));
  }

  private static Quote quote(Solution solution, Configurator clicks) {
    return clicks
        .prices()
        .map(prices -> Quote.of(solution, prices))
        .orElseGet(() -> Quote.of(solution));
  }

  private static LocalDate today() {
    return LocalDate.now(ZoneId.systemDefault());
  }

  /** The quote of a reference as a workbook. The name is its title, unless the model has one. */
  byte[] workbook(String reference, String name, Configurator clicks) throws IOException {
    Solution solution =
        clicks
            .propose(Quote.restore(problem, reference))
            .orElseThrow(() -> new InputException("this product is no longer offered"));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    quote(solution, clicks)
        .writeWorkbook(display.settings().getOrDefault("title", name), today(), out);
    return out.toByteArray();
  }

  Map<String, Object> answer(Question question, Configurator clicks) {
    Map<String, List<String>> choices = question.choices("assume");
    boolean isCompact = question.flag("compact", false);
    boolean isPatient = question.flag("complete", false);
    Start first = isCompact ? start(clicks) : null;
    if (first != null && choices.isEmpty() && !isPatient) {
      return first.answer().whole(first.base());
    }
    return (isPatient ? clicks.complete(choices) : clicks.click(choices))
        .map(click -> new ClickAnswer(click, clicks.prices().orElse(null), display))
        .map(answer -> first == null ? answer.full() : answer.against(first.base()))
        .orElseGet(() -> Answers.explanation(clicks.explain(choices)));
  }

  /** Null if there is no product at all. */
  private @Nullable Start start(Configurator clicks) {
    Start known = start;
    if (known != null && known.source().equals(clicks)) {
      return known;
    }
    Optional<ClickAnswer> answer =
        clicks
            .click(Map.of())
            .map(click -> new ClickAnswer(click, clicks.prices().orElse(null), display));
    synchronized (this) {
      // Prices that a search finds differ from one call to the next, so the first answer stays.
      known = start;
      if (known == null || !known.source().equals(clicks)) {
        known = answer.map(first -> new Start(clicks, first, first.asBase())).orElse(null);
        start = known;
      }
      return known;
    }
  }
}
