package dev.seine.align.model;

import dev.seine.io.InputException;
import dev.seine.io.Message;
import dev.seine.schemes.Metric;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What to search for and what to report.
 *
 * @param maxErrors k for every read, or null to take it from the error rate
 * @param errorRate errors allowed for each base of a read
 * @param strata how many distances past the read's least to report, or {@link #UNLIMITED} for all
 * @param maxHits the most records for one read, or {@link #UNLIMITED}
 * @param strands where a single read or a first mate may lie
 * @param rescue whether a read without a hit gets a local alignment
 * @param affine whether a primary's CIGAR is the best by affine score, not by distance
 */
public record AlignOptions(
    Metric metric,
    @Nullable Integer maxErrors,
    BigDecimal errorRate,
    int strata,
    int maxHits,
    Strands strands,
    Trimming trimming,
    boolean rescue,
    boolean affine)
    implements Serializable {
  public static final int UNLIMITED = Integer.MAX_VALUE;

  /** Every hit at the read's least edit distance, within 5% of its length. */
  public static final AlignOptions DEFAULTS =
      new AlignOptions(Metric.EDIT, null, new BigDecimal("0.05"), 0, UNLIMITED);

  /** For DNA reads as they leave the sequencer. */
  public static final AlignOptions DNA =
      DEFAULTS
          .withMaxHits(1)
          .withTrimming(new Trimming(List.of(Trimming.AUTO), 10, true, 20))
          .withRescue(true)
          .withAffine(true);

  /** For small RNAs that are read on into their adapter. */
  public static final AlignOptions SMALL_RNA =
      DEFAULTS.withMaxErrors(1).withTrimming(new Trimming(List.of(Trimming.AUTO), 0, false, 16));

  /** Whole reads, end to end, on both strands. */
  public AlignOptions(
      Metric metric, @Nullable Integer maxErrors, BigDecimal errorRate, int strata, int maxHits) {
    this(metric, maxErrors, errorRate, strata, maxHits, Strands.BOTH, Trimming.NONE, false, false);
  }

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

  /** The preset of this name. */
  public static AlignOptions preset(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "dna" -> DNA;
      case "small-rna" -> SMALL_RNA;
      default ->
          throw new InputException(Message.of("{preset} is dna or small-rna, not '%s'", name));
    };
  }

  /** How many distances past the least count towards MAPQ. Affine scoring wants at least one. */
  public int ratedStrata() {
    return affine ? Math.max(1, strata) : strata;
  }

  /** Whether records carry affine scores. */
  public boolean scored() {
    return rescue || affine;
  }

  public AlignOptions withMetric(Metric metric) {
    return new AlignOptions(
        metric, maxErrors, errorRate, strata, maxHits, strands, trimming, rescue, affine);
  }

  public AlignOptions withMaxErrors(int k) {
    return new AlignOptions(
        metric, k, errorRate, strata, maxHits, strands, trimming, rescue, affine);
  }

  public AlignOptions withErrorRate(BigDecimal errorRate) {
    return new AlignOptions(
        metric, null, errorRate, strata, maxHits, strands, trimming, rescue, affine);
  }

  public AlignOptions withStrata(int strata) {
    return new AlignOptions(
        metric, maxErrors, errorRate, strata, maxHits, strands, trimming, rescue, affine);
  }

  public AlignOptions withMaxHits(int maxHits) {
    return new AlignOptions(
        metric, maxErrors, errorRate, strata, maxHits, strands, trimming, rescue, affine);
  }

  public AlignOptions withStrands(Strands strands) {
    return new AlignOptions(
        metric, maxErrors, errorRate, strata, maxHits, strands, trimming, rescue, affine);
  }

  public AlignOptions withTrimming(Trimming trimming) {
    return new AlignOptions(
        metric, maxErrors, errorRate, strata, maxHits, strands, trimming, rescue, affine);
  }

  public AlignOptions withRescue(boolean rescue) {
    return new AlignOptions(
        metric, maxErrors, errorRate, strata, maxHits, strands, trimming, rescue, affine);
  }

  public AlignOptions withAffine(boolean affine) {
    return new AlignOptions(
        metric, maxErrors, errorRate, strata, maxHits, strands, trimming, rescue, affine);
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
