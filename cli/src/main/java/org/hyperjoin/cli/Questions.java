package org.hyperjoin.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
 * Answers the questions of {@code ask}. All solutions are compiled by the first question that needs
 * them, and then serve every other.
 */
final class Questions {

  /** A page of results, unless the question asks for more. */
  private static final int USUAL_ROWS = 1_000;

  /** An answer is one line that the client holds whole. */
  private static final int MOST_ROWS = 100_000;

  /** The most of a question that an answer repeats, so that an error can be written in any heap. */
  private static final int LONGEST_ECHO = 1 << 16;

  private static final Map<String, List<String>> FIELDS =
      new TreeMap<>(
          Map.of(
              "solve",
              List.of(),
              "count",
              List.of("project"),
              "domains",
              List.of("counts"),
              "explain",
              List.of(),
              "enumerate",
              List.of("project", "limit", "shard"),
              "sample",
              List.of("n", "seed", "project"),
              "optimize",
              List.of("costs", "maximize", "top")));

  private final Problem problem;
  private @Nullable Solutions all;
  private final Options options;
  private final @Nullable PriceList usualPrices;
  private final boolean strict;
  private @Nullable PriceList lastPrices;
  private String lastPricesVersion = "";

  /** If it is strict, a warning about a question's price list is an error. */
  Questions(Problem problem, @Nullable PriceList usualPrices, Options options, boolean strict) {
    this.problem = problem;
    this.options = options;
    this.usualPrices = usualPrices;
    this.strict = strict;
  }

  /**
   * The whole line of the answer or of an error, with the question's {@code id} if it has one.
   * Nothing that goes wrong in reading, answering or writing a question reaches the caller.
   */
  ByteArrayOutputStream answer(InputStream line) throws IOException {
    Map<String, Object> echo = Json.object();
    String error;
    try (line) {
      return Json.bytes(answer(Json.parse(line), echo));
    } catch (HyperjoinException | InvalidPathException failure) {
      error = Advice.on(failure);
    } catch (OutOfMemoryError full) {
      error = Advice.on(LimitException.outOfMemory());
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
    answer.putAll(answer(question));
    return answer;
  }

  private Map<String, Object> answer(Map<String, Object> question) {
    String query = String.valueOf(question.remove("query"));
    List<String> fields = FIELDS.get(query);
    if (fields == null) {
      throw new InputException("\"query\" must be one of " + String.join(", ", FIELDS.keySet()));
    }
    Map<String, Object> choices = choices(question.remove("assume"));
    Problem narrowed = narrowed(all == null ? problem : all.problem(), choices);
    List<String> shown =
        question.containsKey("project")
            ? names(question.get("project"))
            : problem.projection().orElse(null);
    narrowed = shown == null ? narrowed : narrowed.project(shown);
    for (String field : question.keySet()) {
      if (!fields.contains(field)) {
        throw new InputException("the query " + query + " has no field \"" + field + "\"");
      }
    }
    if (query.equals("domains") && !flag(question, "counts", true)) {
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
    return fromCircuit(query, question, all.assume(choices), shown);
  }

  private Map<String, Object> fromCircuit(
      String query,
      Map<String, Object> question,
      Solutions solutions,
      @Nullable List<String> shown) {
    Arguments arguments =
        new Arguments(field -> question.containsKey(field) ? text(question.get(field)) : null);
    Combinations listed =
        shown != null && FIELDS.getOrDefault(query, List.of()).contains("project")
            ? solutions.project(shown)
            : solutions;
    return switch (query) {
      case "solve" -> Answers.solution(solutions.stream().findFirst());
      case "count" ->
          problem.isWeighted()
              ? Answers.weightedCount(!listed.isEmpty(), listed.weightedCount())
              : Answers.count(listed.count());
      case "domains" -> Answers.domains(solutions);
      case "explain" -> Answers.explanation(solutions.explain());
      case "enumerate" -> enumerate(listed, arguments);
      default ->
          rows(
              listed,
              listed
                  .sample(
                      arguments.number("n", 0, MOST_ROWS, 1),
                      arguments.number("seed", Long.MIN_VALUE, Long.MAX_VALUE, options.seed()))
                  .stream());
    };
  }

  private static boolean flag(Map<String, Object> question, String field, boolean absent) {
    if (!(question.getOrDefault(field, absent) instanceof Boolean flag)) {
      throw new InputException("\"" + field + "\" must be true or false");
    }
    return flag;
  }

  private static Problem narrowed(Problem whole, Map<String, Object> choices) {
    Problem narrowed = whole;
    for (Map.Entry<String, Object> choice : choices.entrySet()) {
      narrowed = narrowed.assume(choice.getKey(), choice.getValue());
    }
    return narrowed;
  }

  private static Map<String, Object> choices(@Nullable Object assume) {
    if (assume == null) {
      return Map.of();
    }
    if (!(assume instanceof Map<?, ?> given)) {
      throw new InputException("\"assume\" must be an object of names and values");
    }
    Map<String, Object> choices = new LinkedHashMap<>();
    given.forEach(
        (name, value) ->
            choices.put(
                name.toString(),
                value instanceof List<?> several
                    ? several.stream().map(Questions::text).toList()
                    : text(value)));
    return choices;
  }

  private static String text(Object value) {
    if (value instanceof Map || value instanceof List) {
      throw new InputException(
          "expected a string or a number but found " + Json.line(value).strip());
    }
    return value.toString();
  }

  private static List<String> names(Object project) {
    return project instanceof List<?> names
        ? names.stream().map(Questions::text).toList()
        : List.of(text(project).split(",", -1));
  }

  private static Map<String, Object> enumerate(Combinations listed, Arguments arguments) {
    EnumerateCommand.Shard shard = EnumerateCommand.Shard.parse(arguments.text("shard", "1/1"));
    long limit = arguments.number("limit", 0, MOST_ROWS, USUAL_ROWS);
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

  private Map<String, Object> optimize(Problem narrowed, Map<String, Object> question) {
    Object costs = question.get("costs");
    PriceList prices =
        costs != null
            ? prices(
                (costs instanceof List<?> several ? several : List.of(costs))
                    .stream().map(file -> Path.of(text(file))).toList())
            : usualPrices != null ? usualPrices : Advice.objectiveOf(problem);
    long top =
        new Arguments(field -> question.containsKey(field) ? text(question.get(field)) : null)
            .number("top", 1, OptimizeCommand.MOST_SOLUTIONS, 1);
    AtomicReference<@Nullable Incumbent> soFar = new AtomicReference<>();
    try {
      return Answers.optima(
          Hyperjoin.optimize(
              narrowed,
              prices,
              flag(question, "maximize", prices.asksForMaximum()),
              (int) top,
              options,
              soFar::set),
          prices,
          question.containsKey("top"));
    } catch (LimitException limit) {
      Incumbent best = soFar.get();
      if (best == null) {
        throw limit;
      }
      Map<String, Object> answer = Answers.incumbent(best);
      answer.put("error", Advice.on(limit));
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
    if (strict && !lastPrices.warnings().isEmpty()) {
      throw new InputException(lastPrices.warnings().get(0));
    }
    return lastPrices;
  }
}
