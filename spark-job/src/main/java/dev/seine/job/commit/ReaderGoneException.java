package dev.seine.job.commit;

import java.io.IOException;

/**
 * Whoever read the output stream has stopped, as {@code head} does. That is no fault of the run.
 */
public final class ReaderGoneException extends IOException {
  private static final long serialVersionUID = 1L;

  ReaderGoneException(IOException cause) {
    super("nothing reads the output any more", cause);
  }
}
