package dev.seine.schemes;

/** A scheme, partition or parameter that cannot be used. The message says what to mend. */
public final class SchemeException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public SchemeException(String message) {
    super(message);
  }

  public SchemeException(String message, Throwable cause) {
    super(message, cause);
  }
}
