package dev.seine.io.stream;

import java.io.IOException;

/**
 * The bytes of a file are cut short or corrupt, as opposed to out of reach. The message is the
 * cause alone: the reader that meets it knows the file and the place, and adds them.
 */
public final class DamagedDataException extends IOException {
  private static final long serialVersionUID = 1L;

  public DamagedDataException(String message) {
    super(message);
  }

  public DamagedDataException(String message, Throwable cause) {
    super(message, cause);
  }
}
