package org.hyperjoin;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hyperjoin.answers.analyse.Survey;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Threads;
import org.hyperjoin.options.Options;
import org.hyperjoin.relational.circuit.ValueCounts;

/**
 * The standard analyses of a product line, which need no compiling and work for any problem. A
 * variable with the values 0 and 1 is a feature, and goes by its name. Each value of any other
 * variable takes the part of a feature, and goes by {@code name=value}. The problem's choices count
 * as further rules, its projection chooses the features and what is counted, and its weights do not
 * count.
 */
public final class Analysis {
  /** Without a time limit, the count and the commonalities get this long, and so do the reasons. */
  private static final Duration USUAL_PATIENCE = Duration.ofSeconds(5);

  /** Under a time limit they leave this share of it for the caller to use the answer. */
  private static final int RESERVE_PARTS = 10;

  /** Rounding down keeps 1 for the features that are in every solution. */
  private static final MathContext SIX_DIGITS = new MathContext(6, RoundingMode.DOWN);

  private final Problem problem;
  private final Survey survey;
  private final Optional<Explanation> clash;
  private final List<Survey.Line> lines;
  private final Map<Survey.Claim, List<String>> reasons =
      Collections.synchronizedMap(new IdentityHashMap<>());
  private final Optional<BigInteger> count;
  private final Map<String, BigDecimal> commonality;

  private Analysis(Problem given, Options options, boolean explains) {
    Meter clock = Calls.meter(options);
    given.requireClearProjection();
    problem = given.withoutWeights();
    survey = Calls.ask(problem, options, session -> new Survey(problem.narrowed(), session));
    clash = survey.mayBeVoid() ? Hyperjoin.explain(problem, options) : Optional.empty();
    lines = explains && clash.isEmpty() ? survey.lines() : List.of();
    if (!lines.isEmpty()) {
      inTime(
          patience(options, clock),
          options,
          brief ->
              Calls.ask(
                  problem,
                  brief,
                  session -> {
                    survey.explain(lines, session, reasons::put);
                    return reasons;
                  }));
    }
    Meter patience = patience(options, clock);
    count =
        clash.isPresent()
            ? Optional.of(BigInteger.ZERO)
            : inTime(patience, options, brief -> Hyperjoin.count(problem, brief));
    commonality =
        count
            .filter(total -> total.signum() > 0)
            .flatMap(total -> inTime(patience, options, brief -> Hyperjoin.compile(problem, brief)))
            .flatMap(
                all ->
                    inTime(patience, options, brief -> shares(all.valueCounts(brief), all.size())))
            .orElse(Map.of());
  }

  /**
   * Analyses a problem. The count and the commonalities get what is left of the options' time
   * limit, or else 5 seconds.
   */
  public static Analysis of(Problem problem, Options options) {
    return new Analysis(problem, options, false);
  }

  /**
   * Writes the analysis as one HTML page, with the tree, its findings and the reason for each, and
   * leaves the stream open. The reasons get their time before the count does.
   */
  public static void writeHtml(Problem problem, String title, Options options, OutputStream out)
      throws IOException {
    // The number of a clause would tell a reader nothing.
    Analysis analysis =
        new Analysis(problem.head().cnf() ? problem.forCustomers() : problem, options, true);
    Threads.write(
        problem.head().variables().size(),
        Meter.unlimited(),
        () ->
            new AnalysisReport(analysis, analysis.problem, analysis.lines, analysis.reasons)
                .write(title, out));
  }

  private static Meter patience(Options options, Meter clock) {
    return new Meter(
        options
            .timeLimit()
            .map(limit -> Duration.ofNanos(clock.nanosLeft()).minus(limit.dividedBy(RESERVE_PARTS)))
            .orElse(USUAL_PATIENCE));
  }

  /** The answer to a question, unless time or memory runs out. */
  private static <T> Optional<T> inTime(
      Meter patience, Options options, Function<Options, T> question) {
    long left = patience.nanosLeft();
    try {
      return left <= 0
          ? Optional.empty()
          : Optional.of(question.apply(options.withTimeLimit(Duration.ofNanos(left))));
    } catch (LimitException limit) {
      if (Thread.currentThread().isInterrupted()) {
        throw limit;
      }
      return Optional.empty();
    }
  }

  private Map<String, BigDecimal> shares(ValueCounts counts, BigInteger total) {
    Map<String, BigDecimal> shares = new LinkedHashMap<>();
    for (int variable : survey.variables()) {
      boolean isFeature = problem.head().variables().get(variable).isFlag();
      for (int value : isFeature ? new int[] {1} : problem.head().valuesAsShown(variable)) {
        shares.put(survey.name(variable, value, value), share(counts.of(variable, value), total));
      }
    }
    return Collections.unmodifiableMap(shares);
  }

  /** Decimals of thousands of digits divide slowly, so the quotient is first taken of integers. */
  private static BigDecimal share(BigInteger part, BigInteger total) {
    int decimals = SIX_DIGITS.getPrecision() + 1 + (total.bitLength() - part.bitLength() + 1) / 3;
    return new BigDecimal(part.multiply(BigInteger.TEN.pow(decimals)).divide(total), decimals)
        .round(SIX_DIGITS)
        .stripTrailingZeros();
  }

  /** Why there is no solution, if there is none. Every feature is then dead. */
  public Optional<Explanation> clash() {
    return clash;
  }

  /** The features that are in every solution. */
  public List<String> core() {
    return survey.core();
  }

  /** The features that are in no solution. Many dead values of one variable are one entry. */
  public List<String> dead() {
    return survey.dead();
  }

  /** The features that are neither mandatory nor dead, but are there whenever their parent is. */
  public List<String> falseOptional() {
    return survey.falseOptional();
  }

  /**
   * The sets of two or more features that are neither core nor dead, and come only together. The
   * values of a variable with more than 256 live ones are in none.
   */
  public List<List<String>> atomicSets() {
    return survey.atomicSets();
  }

  /** The exact number of solutions, if it came in time. */
  public Optional<BigInteger> count() {
    return count;
  }

  /**
   * The share of the solutions that has each feature, rounded down to six digits. It is empty
   * unless it came in time. {@link Solutions#domains} has the exact numbers.
   */
  public Map<String, BigDecimal> commonality() {
    return commonality;
  }
}
