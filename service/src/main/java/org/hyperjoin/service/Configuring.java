package org.hyperjoin.service;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hyperjoin.Configurator;
import org.hyperjoin.service.json.Answers;
import org.hyperjoin.service.json.ClickAnswer;
import org.jspecify.annotations.Nullable;

/**
 * Answers {@code configure}, and keeps the answer to no choices that compact ones are compared
 * with.
 */
final class Configuring {
  private record Start(Configurator source, ClickAnswer answer, ClickAnswer.Base base) {}

  /** It is made anew when a compiled configurator takes over from one that searches. */
  private volatile @Nullable Start start;

  Map<String, Object> answer(Question question, Configurator clicks) {
    Map<String, List<String>> choices = question.choices("assume");
    boolean isCompact = question.flag("compact", false);
    boolean isPatient = question.flag("complete", false);
    Start first = isCompact ? start(clicks) : null;
    if (first != null && choices.isEmpty() && !isPatient) {
      return first.answer().whole(first.base());
    }
    return (isPatient ? clicks.complete(choices) : clicks.click(choices))
        .map(click -> new ClickAnswer(click, clicks.prices().orElse(null)))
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
        clicks.click(Map.of()).map(click -> new ClickAnswer(click, clicks.prices().orElse(null)));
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
