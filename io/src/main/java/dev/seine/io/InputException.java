package dev.seine.io;

/**
 * A fault the user can mend: a bad file or a bad option. The message is shown as it is, without a
 * stack trace, so it names the file, the place and the cause in a line or two.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Message text;

  public InputException(String message) {
    this(Message.plain(message));
  }

  public InputException(String message, Throwable cause) {
    this(Message.plain(message), cause);
  }

  /** Internal: a fault whose message may name settings. */
  public InputException(Message message) {
    super(message.toString());
    text = message;
  }

  /** Internal: the same, with its cause. */
  public InputException(Message message, Throwable cause) {
    super(message.toString(), cause);
    text = message;
  }

  /** Internal: the message, for a caller that spells settings its own way. */
  public Message text() {
    return text;
  }
}
