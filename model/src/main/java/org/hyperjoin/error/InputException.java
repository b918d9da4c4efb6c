package org.hyperjoin.error;

/** Bad input or usage. For a file, the message gives its name, the line and the cause. */
public final class InputException extends HyperjoinException {
  public InputException(String message) {
    super(message);
  }
}
