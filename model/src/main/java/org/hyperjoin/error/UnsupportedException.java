package org.hyperjoin.error;

/** A valid file uses something that hyperjoin does not support. The message names it. */
public final class UnsupportedException extends HyperjoinException {
  public UnsupportedException(String message) {
    super(message);
  }
}
