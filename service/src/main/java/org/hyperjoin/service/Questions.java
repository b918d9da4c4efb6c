package org.hyperjoin.service;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hyperjoin.Configurator;
import org.hyperjoin.Covering;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Incumbent;
import org.hyperjoin.Listing;
import org.hyperjoin.PriceList;
import org.hyperjoin.Problem;
import org.hyperjoin.Solution;
import org.hyperjoin.Solutions;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.options.Options;
import org.hyperjoin.service.json.Answers;
import org.hyperjoin.service.json.Json;
import org.jspecify.annotations.Nullable;

/** Puts each question about one problem to the API. Safe to share between threads. */
public final class Questions implements AutoCloseable {
  /** The best solutions are all held in memory, and each takes a search of its own. */
  public static final int MOST_RANKED = 10_000;

  /** A page of results, unless the question asks for more. */
  private static final int USUAL_ROWS = 1_000;

  /** An answer is one line that the client holds whole. */
  private static final int MOST_ROWS = 100_000;

  /** No cover of larger combinations would be small. */
  public static final int STRONGEST_COVER = 6;

  private final Subject subject;
  private final Problem problem;
  private final Setup setup;
  private final Options options;
  private final @Nullable NamedFiles files;

  private final Supplier<Configurator> configurator;
  private final Configuring configuring;
  private @Nullable Lazy<Clicks> ownClicks;

  /**
   * Questions that may name files. The first click starts the compiling, which may go on in the
   * background until they are closed.
   */
  public Questions(Subject subject, Setup setup) {
    this(subject, new Lazy<>(() -> new Clicks(subject, setup.options()), setup.options()), setup);
  }

  private Questions(Subject subject, Lazy<Clicks> clicks, Setup setup) {
    this(subject, () -> clicks.get().afterVerdict(), new NamedFiles(setup), setup);
    ownClicks = clicks;
  }

  Questions(
      Subject subject,
      Supplier<Configurator> configurator,
      @Nullable NamedFiles files,
      Setup setup) {
    this.subject = subject;
    this.setup = setup;
    this.files = files;
    problem = subject.problem();
    options = setup.options();
    configuring = new Configuring(problem);

    this.configurator = configurator;
  }

  /** The whole line of the answer or of an error. */
  public ByteArrayOutputStream answer(InputStream line) throws IOException {
    return Reply.to(line, this::answer, Integer.MAX_VALUE, setup).body();
  }

  Map<String, Object> answer(Question question) {
    Map<String, List<String>> choices = question.choices("assume");
    return switch (question.query) {
      case "configure" -> configuring.answer(question, configurator.get());
      case "quote" -> configuring.quote(question, configurator.get());
      case "repair" -> {
        if (!question.has("want")) {
          throw new InputException("the query repair needs the field \"want\"");
        }
        yield Answers.repair(configurator.get().repair(choices, question.choices("want")));
      }
      case "diff" -> diff(question, choices);
      default ->
          aboutSolutions(
              question,
              question.has("project")
                  ? problem.assume(choices).project(question.names("project"))
                  : problem.assume(choices));
    };
  }

  byte[] workbook(String reference, String name) throws IOException {
    return configuring.workbook(reference, name, configurator.get());
  }

  private NamedFiles files(String field) {
    if (files == null) {
      throw new InputException(
          "a question to the server cannot name a file, so it has no field \"" + field + "\"");
    }
    return files;
  }

  private Map<String, Object> diff(Question question, Map<String, List<String>> choices) {
    Problem old =
        question.has("old") ? files("old").problem(question.text("old", "")) : subject.old();
    if (old == null) {
      throw new InputException("there is no older model to compare with; give one with --old FILE");
    }
    return Answers.difference(
        Hyperjoin.diff(old.assume(choices), problem.assume(choices), options));
  }

  private Map<String, Object> aboutSolutions(Question question, Problem narrowed) {
    return switch (question.query) {
      case "solve" -> Answers.solution(Hyperjoin.solve(narrowed, options));
      case "count" ->
          narrowed.isWeighted()
              ? Answers.weightedCount(narrowed, Hyperjoin.weightedCount(narrowed, options), options)
              : Answers.count(Hyperjoin.count(narrowed, options));
      case "domains" ->
          question.flag("counts", true)
              ? Answers.domains(Hyperjoin.compile(narrowed, options))
              : Answers.liveValues(Hyperjoin.liveValues(narrowed, options));
      case "explain" -> Answers.explanation(Hyperjoin.explain(narrowed, options));
      case "optimize" -> optimize(narrowed, question);
      case "cover" -> cover(narrowed, question);
      case "enumerate" -> enumerate(Hyperjoin.compile(narrowed, options), question);
      default -> sample(Hyperjoin.compile(narrowed, options), question);
    };
  }

  private Map<String, Object> cover(Problem narrowed, Question question) {
    Listing cover =
        Covering.of(narrowed, (int) question.number("t", 1, STRONGEST_COVER, 2)).build(options);
    return Json.object(
        "status",
        Answers.status(cover.stream().findAny().isPresent()),
        "solutions",
        cover.stream().map(Solution::asMap));
  }

  private Map<String, Object> sample(Solutions all, Question question) {
    return rows(
        all,
        all
            .sample(
                question.number("n", 0, MOST_ROWS, 1),
                question.number("seed", Long.MIN_VALUE, Long.MAX_VALUE, options.seed()))
            .stream());
  }

  private static Map<String, Object> enumerate(Solutions listed, Question question) {
    Shard shard = Shard.parse(question.text("shard", "1/1"));
    long limit = question.number("limit", 0, MOST_ROWS, USUAL_ROWS);
    Listing part = listed.shard(shard.index(), shard.parts());
    Map<String, Object> answer = rows(listed, part.stream().limit(limit));
    answer.put("more", part.stream().skip(limit).findFirst().isPresent());
    return answer;
  }

  private static Map<String, Object> rows(Solutions from, Stream<Solution> rows) {
    return Json.object(
        "status",
        Answers.status(!from.isEmpty()),
        "count",
        from.size(),
        "solutions",
        rows.map(Solution::asMap));
  }

  /** The problem's own objective, for a question that names no prices. */
  public static PriceList objectiveOf(Problem problem) {
    try {
      return PriceList.of(problem);
    } catch (InputException none) {
      throw new InputException(none.getMessage() + "; give one with --costs FILE");
    }
  }

  private Map<String, Object> optimize(Problem narrowed, Question question) {
    PriceList prices =
        question.has("costs")
            ? files("costs").prices(question.texts("costs"), problem)
            : subject.prices() != null ? subject.prices() : objectiveOf(problem);
    long top = question.number("top", 1, MOST_RANKED, 1);
    AtomicReference<@Nullable Incumbent> soFar = new AtomicReference<>();
    try {
      return Answers.optima(
          Hyperjoin.optimize(
              narrowed,
              prices,
              question.flag("maximize", prices.asksForMaximum()),
              (int) top,
              options,
              soFar::set),
          prices,
          question.has("top"));
    } catch (LimitException limit) {
      Incumbent best = soFar.get();
      if (best == null) {
        throw limit;
      }
      Map<String, Object> answer = Answers.incumbent(best);
      answer.put("error", setup.advice().apply(limit));
      return answer;
    }
  }

  @Override
  public void close() {
    if (ownClicks != null) {
      ownClicks.ifMade().ifPresent(Clicks::close);
    }
  }
}
