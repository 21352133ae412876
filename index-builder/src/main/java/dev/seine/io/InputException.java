package dev.seine.io;

/**
 * A fault the user can mend: a bad file or a bad option. The message is shown as it is, without a
 * stack trace, so it names the file, the place and the cause in a line or two.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
