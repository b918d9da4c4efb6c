package org.hyperjoin.service;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.hyperjoin.Combinations;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Incumbent;
import org.hyperjoin.Listing;
import org.hyperjoin.PriceList;
import org.hyperjoin.Problem;
import org.hyperjoin.Solution;
import org.hyperjoin.Solutions;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.options.Options;
import org.jspecify.annotations.Nullable;

/**
 * Answers questions about one problem. All solutions are compiled by the first question that needs
 * them, and then serve every other.
 */
public final class Questions {
  /** The best solutions are all held in memory, and each takes a search of its own. */
  public static final int MOST_RANKED = 10_000;

  /** A page of results, unless the question asks for more. */
  private static final int USUAL_ROWS = 1_000;

  /** An answer is one line that the client holds whole. */
  private static final int MOST_ROWS = 100_000;

  /** The most of a question that an answer repeats, so that an error can be written in any heap. */
  private static final int LONGEST_ECHO = 1 << 16;

  private final Problem problem;
  private @Nullable Solutions all;
  private final Setup setup;
  private final Options options;
  private final @Nullable PriceList usualPrices;
  private @Nullable PriceList lastPrices;
  private String lastPricesVersion = "";

  /** Without prices, the problem's own objective counts. */
  public Questions(Problem problem, @Nullable PriceList usualPrices, Setup setup) {
    this.problem = problem;
    this.usualPrices = usualPrices;
    this.setup = setup;
    options = setup.options();
  }

  /**
   * The whole line of the answer or of an error, with the question's {@code id} if it has one.
   * Nothing that goes wrong in reading, answering or writing a question reaches the caller.
   */
  public ByteArrayOutputStream answer(InputStream line) throws IOException {
    Map<String, Object> echo = Json.object();
    String error;
    try (line) {
      return Json.bytes(answer(Json.parse(line), echo));
    } catch (HyperjoinException | InvalidPathException failure) {
      error = setup.advice().apply(failure);
    } catch (OutOfMemoryError full) {
      error = setup.advice().apply(LimitException.outOfMemory());
    } catch (RuntimeException | StackOverflowError bug) {
      error = "the question could not be answered: " + bug;
    }
    echo.put(
        "error", error.length() > LONGEST_ECHO ? error.substring(0, LONGEST_ECHO) + "..." : error);
    return Json.bytes(echo);
  }

  private Map<String, Object> answer(Map<String, Object> question, Map<String, Object> echo) {
    Object id = question.remove("id");
    if (id != null) {
      if (Json.bytes(id).size() > LONGEST_ECHO) {
        throw new InputException("\"id\" is longer than " + LONGEST_ECHO + " bytes");
      }
      echo.put("id", id);
    }
    Map<String, Object> answer = new LinkedHashMap<>(echo);
    answer.putAll(answer(new Question(question)));
    return answer;
  }

  private Map<String, Object> answer(Question question) {
    String query = question.query;
    Map<String, List<String>> choices = question.choices("assume");
    Problem narrowed = all == null ? problem : all.problem();
    for (Map.Entry<String, List<String>> choice : choices.entrySet()) {
      narrowed = narrowed.assume(choice.getKey(), choice.getValue());
    }
    List<String> shown =
        question.has("project") ? question.names("project") : problem.projection().orElse(null);
    narrowed = shown == null ? narrowed : narrowed.project(shown);
    if (query.equals("domains") && !question.flag("counts", true)) {
      return Answers.liveValues(Hyperjoin.liveValues(narrowed, options));
    }
    if (query.equals("optimize")) {
      return optimize(narrowed, question);
    }
    if (all == null && !problem.isCompiled()) {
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
    all = all == null ? Hyperjoin.compile(problem, options) : all;
    return fromCircuit(question, all.assume(choices), shown);
  }

  private Map<String, Object> fromCircuit(
      Question question, Solutions solutions, @Nullable List<String> shown) {
    Combinations listed =
        shown != null && question.takes("project") ? solutions.project(shown) : solutions;
    return switch (question.query) {
      case "solve" -> Answers.solution(solutions.stream().findFirst());
      case "count" ->
          problem.isWeighted()
              ? Answers.weightedCount(!listed.isEmpty(), listed.weightedCount())
              : Answers.count(listed.count());
      case "domains" -> Answers.domains(solutions);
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
            ? prices(question.texts("costs").stream().map(Path::of).toList())
            : usualPrices != null ? usualPrices : objectiveOf(problem);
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

  /** The last price list is kept until its file changes, since its prices are compiled in. */
  private PriceList prices(List<Path> files) {
    String version =
        files.stream()
            .map(file -> file + " " + file.toFile().lastModified() + " " + file.toFile().length())
            .toList()
            .toString();
    if (lastPrices == null || !version.equals(lastPricesVersion)) {
      // A pipe or a device could keep the process waiting, or swallow the next questions.
      files.stream()
          .filter(file -> Files.exists(file) && !Files.isRegularFile(file))
          .forEach(
              file -> {
                throw new InputException(file + ": expected an ordinary file");
              });
      lastPrices =
          files.stream()
              .map(file -> PriceList.read(file, problem, options))
              .reduce(PriceList::plus)
              .orElseThrow(() -> new InputException("\"costs\" names no file"));
      lastPricesVersion = version;
    }
    if (setup.strict() && !lastPrices.warnings().isEmpty()) {
      throw new InputException(lastPrices.warnings().get(0));
    }
    return lastPrices;
  }
}
