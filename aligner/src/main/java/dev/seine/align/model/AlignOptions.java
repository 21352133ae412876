package dev.seine.align.model;

import dev.seine.io.InputException;
import dev.seine.io.Message;
import dev.seine.schemes.Metric;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * What to search for and what to report.
 *
 * @param maxErrors k for every read, or null to take it from the error rate
 * @param errorRate errors allowed for each base of a read
 * @param strata how many distances past the read's least to report, or {@link #UNLIMITED} for all
 * @param maxHits the most records for one read, or {@link #UNLIMITED}
 */
public record AlignOptions(
    Metric metric, @Nullable Integer maxErrors, BigDecimal errorRate, int strata, int maxHits)
    implements Serializable {
  public static final int UNLIMITED = Integer.MAX_VALUE;

  /** Every hit at the read's least edit distance, within 5% of its length. */
  public static final AlignOptions DEFAULTS =
      new AlignOptions(Metric.EDIT, null, new BigDecimal("0.05"), 0, UNLIMITED);

  public AlignOptions {
    if (maxErrors != null && maxErrors < 0) {
      throw new InputException(Message.of("{max-errors} must be 0 or more, not %s", maxErrors));
    }
    if (errorRate.signum() < 0 || errorRate.compareTo(BigDecimal.ONE) >= 0) {
      throw new InputException(
          Message.of(
              "{error-rate} must be at least 0 and below 1 (0.05 is 5%), not %s", errorRate));
    }
    if (strata < 0) {
      throw new InputException(Message.of("{strata} must be 0 or more, not %s", strata));
    }
    if (maxHits < 1) {
      throw new InputException(Message.of("{max-hits} must be 1 or more, not %s", maxHits));
    }
  }

  /** The k of a read of this length. */
  public int errorsFor(int length) {
    if (maxErrors != null) {
      return maxErrors;
    }
    BigDecimal errors = errorRate.multiply(BigDecimal.valueOf(length));
    // Rounding a rate such as 1e-999999999 would take minutes.
    return errors.compareTo(BigDecimal.ONE) < 0
        ? 0
        : errors.setScale(0, RoundingMode.FLOOR).intValueExact();
  }
}
