package org.hyperjoin.error;

/** A failure whose message is meant for the user: it is never a bug in hyperjoin. */
public abstract sealed class HyperjoinException extends RuntimeException
    permits InputException, LimitException, UnsupportedException {
  HyperjoinException(String message) {
    super(message);
  }
}
