package dev.seine.job;

import dev.seine.align.model.Library;
import dev.seine.align.model.Orientation;
import dev.seine.io.InputException;
import dev.seine.io.Message;
import org.jspecify.annotations.Nullable;

/**
 * What the user said of the library. The orientation and the longest insert are estimated if they
 * are null. The shortest insert is 0 if only the longest is given, and is otherwise estimated too.
 */
public record PairingRequest(
    @Nullable Orientation orientation, @Nullable Integer minInsert, @Nullable Integer maxInsert) {
  /** Leaves everything to the estimate. */
  public static final PairingRequest ESTIMATE = new PairingRequest(null, null, null);

  public PairingRequest {
    if ((minInsert != null && minInsert < 0) || (maxInsert != null && maxInsert < 0)) {
      throw new InputException(Message.of("{min-insert} and {max-insert} must be 0 or more"));
    }
    if (minInsert != null && maxInsert != null && minInsert > maxInsert) {
      throw new InputException(
          Message.of("{min-insert} %d is more than {max-insert} %d", minInsert, maxInsert));
    }
  }

  /** The library, if nothing needs an estimate. */
  @Nullable Library given() {
    return orientation == null || maxInsert == null
        ? null
        : new Library(orientation, minInsert == null ? 0 : minInsert, maxInsert);
  }

  /** An estimate, with what was given put in its place. */
  Library complete(Library estimate) {
    int min = minInsert != null ? minInsert : maxInsert != null ? 0 : estimate.minInsert();
    int max = maxInsert != null ? maxInsert : estimate.maxInsert();
    if (min > max) {
      throw new InputException(
          Message.of(
              "{min-insert} %d is more than the longest insert estimated, %d; give {max-insert} too",
              min, max));
    }
    return new Library(estimate.orientation(), min, max);
  }
}
