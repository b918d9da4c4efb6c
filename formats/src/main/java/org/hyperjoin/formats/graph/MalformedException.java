package org.hyperjoin.formats.graph;

/** A hypergraph or decomposition file that cannot be read. The message gives the cause. */
public final class MalformedException extends Exception {
  private final int line;

  public MalformedException(int line, String cause) {
    super(cause);
    this.line = line;
  }

  public int line() {
    return line;
  }
}
