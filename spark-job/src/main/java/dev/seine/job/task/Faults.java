package dev.seine.job.task;

import dev.seine.io.InputException;
import dev.seine.io.Message;
import dev.seine.schemes.SchemeException;
import org.jspecify.annotations.Nullable;

/** Finds what matters in a failure that threads and Spark have wrapped. */
public final class Faults {
  private Faults() {}

  /** The message of a fault that the user can mend, if the failure is one. */
  public static @Nullable Message mendable(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException input) {
        return input.text();
      }
      if (cause instanceof SchemeException) {
        return Message.plain(String.valueOf(cause.getMessage()));
      }
    }
    return null;
  }

  /** The outermost cause of this type. */
  public static <T extends Throwable> @Nullable T cause(Throwable failure, Class<T> type) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (type.isInstance(cause)) {
        return type.cast(cause);
      }
    }
    return null;
  }
}
