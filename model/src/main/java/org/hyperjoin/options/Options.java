package org.hyperjoin.options;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.hyperjoin.error.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Immutable settings for a run. Start from {@link #defaults}; each {@code with} method returns a
 * changed copy.
 */
public final class Options {
  private static final Options DEFAULTS = new Options(new Fields());

  /** Never changed once an {@code Options} holds it. */
  private static final class Fields implements Cloneable {
    Engine engine = Engine.AUTO;
    @Nullable Compression compression;
    @Nullable Propagation propagation;
    @Nullable Schedule schedule;
    @Nullable Heuristic heuristic;
    @Nullable Path decomposition;
    @Nullable Duration timeLimit;
    double minSupport = 2;
    int minSubTable = 2;
    int patternScore = 50;
    int mostPatterns = 500;
    int threads = Runtime.getRuntime().availableProcessors();
    long seed;
    boolean isLiteral;
    boolean allowsPriceGaps;
    Monitor monitor = Monitor.SILENT;

    Fields copy() {
      try {
        return (Fields) clone();
      } catch (CloneNotSupportedException impossible) {
        throw new AssertionError(impossible);
      }
    }
  }

  private final Fields fields;

  private Options(Fields fields) {
    this.fields = fields;
  }

  /** The automatic engine, without a time limit. */
  public static Options defaults() {
    return DEFAULTS;
  }

  private Options with(Consumer<Fields> change) {
    Fields changed = fields.copy();
    change.accept(changed);
    return new Options(changed);
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new InputException(message);
    }
  }

  /** Sets the engine. Settings that do not go with it are refused when it runs. */
  public Options withEngine(Engine engine) {
    return with(next -> next.engine = engine);
  }

  /** Sets the form of tables for CJAS, GBJ and STR-slice. */
  public Options withCompression(Compression compression) {
    return with(next -> next.compression = compression);
  }

  /** Sets the propagator of MAC and BTD. */
  public Options withPropagation(Propagation propagation) {
    return with(next -> next.propagation = propagation);
  }

  /** Sets the order of work of JAS and CJAS. */
  public Options withSchedule(Schedule schedule) {
    return with(next -> next.schedule = schedule);
  }

  /** Sets the choice of variables of MAC and BTD. */
  public Options withHeuristic(Heuristic heuristic) {
    return with(next -> next.heuristic = heuristic);
  }

  /** Solves along the decomposition in a PACE or JSON file, after validating it. */
  public Options withDecomposition(Path file) {
    return with(next -> next.decomposition = file);
  }

  /** Limits the time of each call that gets these options. */
  public Options withTimeLimit(Duration limit) {
    require(!limit.isNegative() && !limit.isZero(), "the time limit must be positive");
    return with(next -> next.timeLimit = limit);
  }

  /**
   * Sets how many tuples make an FP-tree pattern frequent or, if below 1, what share of a table.
   * Default 2.
   */
  public Options withMinSupport(double support) {
    require(
        support > 0 && (support < 1 || support == Math.rint(support)),
        "the minimum support must be a whole number of tuples, or a share between 0 and 1");
    return with(next -> next.minSupport = support);
  }

  /** Sets the fewest tuples of a sliced entry. Default 2. */
  public Options withMinSubTable(int tuples) {
    require(tuples > 0, "the minimum sub-table size must be positive");
    return with(next -> next.minSubTable = tuples);
  }

  /** Sets the score that a run of values must exceed to become a pattern. Default 50. */
  public Options withPatternScore(int score) {
    require(score >= 0, "the score threshold cannot be negative");
    return with(next -> next.patternScore = score);
  }

  /** Sets how many runs of values are kept as patterns. Default 500. */
  public Options withMostPatterns(int count) {
    require(count >= 0, "the number of patterns cannot be negative");
    return with(next -> next.mostPatterns = count);
  }

  /** Sets the most threads to use. By default, as many as there are cores. */
  public Options withThreads(int threads) {
    require(threads > 0, "the number of threads must be positive");
    return with(next -> next.threads = threads);
  }

  /** Sets the seed of random choices. Default 0. */
  public Options withSeed(long seed) {
    return with(next -> next.seed = seed);
  }

  /** Sets whether plain tables are read exactly as written, so that nothing is taken for a slip. */
  public Options withLiteral(boolean isLiteral) {
    return with(next -> next.isLiteral = isLiteral);
  }

  /**
   * Sets whether a product is read although its price bands leave numbers out, as for a lint that
   * reports those.
   */
  public Options withPriceGaps(boolean areAllowed) {
    return with(next -> next.allowsPriceGaps = areAllowed);
  }

  /** Sets who hears of warnings, progress and statistics. */
  public Options withMonitor(Monitor monitor) {
    return with(next -> next.monitor = monitor);
  }

  /** What {@link #withEngine} has set. */
  public Engine engine() {
    return fields.engine;
  }

  /** What {@link #withCompression} has set. */
  public Optional<Compression> compression() {
    return Optional.ofNullable(fields.compression);
  }

  /** What {@link #withPropagation} has set. */
  public Optional<Propagation> propagation() {
    return Optional.ofNullable(fields.propagation);
  }

  /** What {@link #withSchedule} has set. */
  public Optional<Schedule> schedule() {
    return Optional.ofNullable(fields.schedule);
  }

  /** What {@link #withHeuristic} has set. */
  public Optional<Heuristic> heuristic() {
    return Optional.ofNullable(fields.heuristic);
  }

  /** What {@link #withDecomposition} has set. */
  public Optional<Path> decomposition() {
    return Optional.ofNullable(fields.decomposition);
  }

  /** What {@link #withTimeLimit} has set. */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(fields.timeLimit);
  }

  /** What {@link #withMinSupport} has set. */
  public double minSupport() {
    return fields.minSupport;
  }

  /** What {@link #withMinSubTable} has set. */
  public int minSubTable() {
    return fields.minSubTable;
  }

  /** What {@link #withPatternScore} has set. */
  public int patternScore() {
    return fields.patternScore;
  }

  /** What {@link #withMostPatterns} has set. */
  public int mostPatterns() {
    return fields.mostPatterns;
  }

  /** What {@link #withThreads} has set. */
  public int threads() {
    return fields.threads;
  }

  /** What {@link #withSeed} has set. */
  public long seed() {
    return fields.seed;
  }

  /** What {@link #withLiteral} has set. */
  public boolean isLiteral() {
    return fields.isLiteral;
  }

  /** What {@link #withPriceGaps} has set. */
  public boolean allowsPriceGaps() {
    return fields.allowsPriceGaps;
  }

  /** What {@link #withMonitor} has set. */
  public Monitor monitor() {
    return fields.monitor;
  }

  /**
   * Returns these options if they go together.
   *
   * @throws InputException otherwise, with the combinations that do
   */
  public Options validated() {
    Engine engine = fields.engine;
    Compression compression = fields.compression;
    boolean searches = engine == Engine.MAC || engine == Engine.BTD;
    boolean sliced = compression == Compression.FPTCM || compression == Compression.FPTCM_PLUS;
    boolean compressionFits =
        compression == null
            || switch (engine) {
              case AUTO -> compression == Compression.DIAGRAM;
              case CJAS -> compression != Compression.NONE;
              case JAS -> compression == Compression.NONE;
              case GBJ -> sliced || compression == Compression.NONE;
              case MAC, BTD ->
                  fields.propagation == Propagation.STR_SLICE
                      ? sliced
                      : compression == Compression.NONE;
            };
    boolean scheduleFits =
        fields.schedule == null
            || engine == Engine.CJAS
            || engine == Engine.JAS
            || (engine == Engine.AUTO && fields.schedule == Schedule.ALL_AT_ONCE);
    boolean searchFits = searches || (fields.propagation == null && fields.heuristic == null);
    boolean treeFits =
        fields.decomposition == null || (engine != Engine.MAC && engine != Engine.GBJ);
    require(
        compressionFits && scheduleFits && searchFits && treeFits,
        """
        these options do not go together; beside the engine, these may be set:
          AUTO: a decomposition
          CJAS: a compression other than NONE, a schedule, a decomposition
          JAS:  a schedule, a decomposition
          GBJ:  the compression NONE, FPTCM or FPTCM_PLUS
          MAC:  a propagation, a heuristic, and with STR_SLICE the compression FPTCM or FPTCM_PLUS
          BTD:  as for MAC, and a decomposition\
        """);
    return this;
  }
}
