package org.hyperjoin.service;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hyperjoin.Combinations;
import org.hyperjoin.Configurator;
import org.hyperjoin.Fraction;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Incumbent;
import org.hyperjoin.Listing;
import org.hyperjoin.MiniZinc;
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

/**
 * Answers questions about one problem. All solutions are compiled by the first question that needs
 * them, and then serve every other. Safe to share between threads.
 */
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
  private final Lazy<Solutions> all;
  private final Supplier<Configurator> configurator;
  private final Configuring configuring;
  private @Nullable Lazy<Clicks> ownClicks;
  private final AtomicInteger optimizations = new AtomicInteger();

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
    all = new Lazy<>(() -> Hyperjoin.compile(subject.problem(), setup.options()), options);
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
      default -> aboutSolutions(question, choices);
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

  /** The count of a CNF with a preprocessor's factor, which may be a fraction. */
  private Map<String, Object> multipliedCount(Problem narrowed) {
    return narrowed.isWeighted()
        ? Answers.weightedCount(
            Hyperjoin.solve(narrowed, options).isPresent(),
            Hyperjoin.weightedCount(narrowed, options))
        : Answers.count(Hyperjoin.count(narrowed, options));
  }

  private Map<String, Object> aboutSolutions(Question question, Map<String, List<String>> choices) {
    String query = question.query;
    if (query.equals("optimize") && optimizations.incrementAndGet() == 2) {
      compileIfEasy();
    }
    Problem narrowed = all.ifMade().map(Solutions::problem).orElse(problem).assume(choices);
    List<String> shown =
        question.has("project") ? question.names("project") : problem.projection().orElse(null);
    narrowed = shown == null ? narrowed : narrowed.project(shown);
    if (List.of("count", "enumerate", "sample").contains(query)) {
      narrowed.requireClearProjection();
    }
    if (query.equals("count") && !narrowed.factor().equals(Fraction.parse("1"))) {
      return multipliedCount(narrowed);
    }
    if (query.equals("cover")) {
      Listing cover =
          Hyperjoin.cover(narrowed, (int) question.number("t", 1, STRONGEST_COVER, 2), options);
      return Json.object(
          "status",
          Answers.status(cover.stream().findAny().isPresent()),
          "solutions",
          cover.stream().map(Solution::asMap));
    }
    if (query.equals("domains")) {
      if (!question.flag("counts", true)) {
        return Answers.liveValues(Hyperjoin.liveValues(narrowed, options));
      }
      narrowed.requireClearProjection();
    }
    if (query.equals("optimize")) {
      return optimize(narrowed, question);
    }
    if (all.ifMade().isEmpty() && !problem.isCompiled()) {
      if (query.equals("solve")) {
        return Answers.solution(Hyperjoin.solve(narrowed, options));
      }
      if (query.equals("explain")) {
        return Answers.explanation(Hyperjoin.explain(narrowed, options));
      }
      if (query.equals("count") && shown != null && !problem.isWeighted()) {
        return Answers.count(Hyperjoin.count(narrowed, options));
      }
    }
    return fromCircuit(question, all.get().assume(choices), shown);
  }

  /** One optimum is found sooner without a circuit, but more are likely to follow a second. */
  private void compileIfEasy() {
    try {
      if (!problem.hasObjective() && configurator.get().counts()) {
        all.get();
      }
    } catch (LimitException tooHard) {
      options.monitor().statistic("not compiled", String.valueOf(tooHard.getMessage()));
    }
  }

  private Map<String, Object> fromCircuit(
      Question question, Solutions solutions, @Nullable List<String> shown) {
    // All but the output of a MiniZinc model is MiniZinc's own business.
    boolean projects =
        question.takes("project")
            || question.query.equals("domains")
            || (MiniZinc.isSourceOf(problem) && !question.query.equals("explain"));
    Combinations listed = shown != null && projects ? solutions.project(shown) : solutions;
    return switch (question.query) {
      case "solve" -> Answers.solution(listed.stream().findFirst());
      case "count" ->
          problem.isWeighted()
              ? Answers.weightedCount(!listed.isEmpty(), listed.weightedCount())
              : Answers.count(listed.count());
      case "domains" -> Answers.domains(listed);
      case "explain" -> Answers.explanation(solutions.explain());
      case "enumerate" -> enumerate(listed, question);
      default ->
          rows(
              listed,
              listed
                  .sample(
                      question.number("n", 0, MOST_ROWS, 1),
                      question.number("seed", Long.MIN_VALUE, Long.MAX_VALUE, options.seed()))
                  .stream());
    };
  }

  private static Map<String, Object> enumerate(Combinations listed, Question question) {
    Shard shard = Shard.parse(question.text("shard", "1/1"));
    long limit = question.number("limit", 0, MOST_ROWS, USUAL_ROWS);
    Listing part = listed.shard(shard.index(), shard.parts());
    Map<String, Object> answer = rows(listed, part.stream().limit(limit));
    answer.put("more", part.stream().skip(limit).findFirst().isPresent());
    return answer;
  }

  private static Map<String, Object> rows(Combinations from, Stream<Solution> rows) {
    return Json.object(
        "status",
        Answers.status(!from.isEmpty()),
        "count",
        from.count(),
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
