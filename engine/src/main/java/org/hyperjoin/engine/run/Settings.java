package org.hyperjoin.engine.run;

import org.hyperjoin.decomposition.Decomposition;
import org.hyperjoin.relational.compress.PatternMiner;
import org.hyperjoin.relational.compress.Slicer;
import org.jspecify.annotations.Nullable;

/**
 * The user's choice of methods, as plain values. The API's options are turned into these, so that
 * no engine depends on the API.
 *
 * @param form how tables are held, or null for the engine's usual way
 * @param asPaper whether joins follow the order of work of Habbas, Amroun and Singer
 * @param weighsDegrees whether MAC and BTD branch by dom/wdeg, and not by dom/ddeg
 * @param slicer the slicing of tables, where the form or the filtering asks for one
 * @param given a decomposition of the model's constraints that the user supplied
 */
public record Settings(
    EngineKind engine,
    @Nullable TableForm form,
    Filtering filtering,
    boolean asPaper,
    boolean weighsDegrees,
    Slicer slicer,
    PatternMiner miner,
    int threads,
    long seed,
    @Nullable Decomposition given) {
  /** The engines. */
  public enum EngineKind {
    AUTO,
    CJAS,
    JAS,
    GBJ,
    MAC,
    BTD
  }

  /** The forms of a table. */
  public enum TableForm {
    DIAGRAM,
    MAXFREQ,
    FPTCM,
    FPTCM_PLUS,
    NONE
  }

  /** The algorithms that keep a table arc consistent. */
  public enum Filtering {
    CT,
    STR1,
    STR2,
    STR3,
    STR_C,
    STR_SLICE,
    MDD
  }
}
