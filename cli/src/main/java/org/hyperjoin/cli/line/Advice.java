package org.hyperjoin.cli.line;

import org.hyperjoin.error.LimitException;

/** Adds to the API's messages what to type next, since the API knows nothing of flags. */
public final class Advice {
  static final String COMBINATIONS =
      """
      these options do not go together; the combinations are:
        --engine auto  [--decomposition FILE]
        --engine cjas  [--compression diagram|maxfreq|fptcm|fptcm+] [--schedule S] [--decomposition FILE]
        --engine jas   [--schedule S] [--decomposition FILE]
        --engine gbj   [--compression none|fptcm|fptcm+]
        --engine mac   [--propagator P] [--heuristic H], and [--compression fptcm|fptcm+] with str-slice
        --engine btd   as mac, and [--decomposition FILE]\
      """;

  private Advice() {}

  public static String on(RuntimeException failure) {
    LimitException.Kind kind =
        failure instanceof LimitException limit ? limit.kind() : LimitException.Kind.OTHER;
    return failure.getMessage()
        + switch (kind) {
          case TIME -> "; raise --time-limit or try another --engine";
          case MEMORY -> "; raise it with JAVA_OPTS=-Xmx8g or the like, or try another --engine";
          case ENGINE -> "; try another --engine";
          case OTHER -> "";
        };
  }
}
