package dev.seine;

import dev.seine.align.model.AlignOptions;
import dev.seine.align.model.Strands;
import dev.seine.schemes.Metric;
import dev.seine.schemes.Strategy;
import java.math.BigDecimal;
import java.util.List;

/** What to search for and what to report, as the options of {@code seine align}. Immutable. */
public final class SearchSettings {
  /** Every hit at the read's least edit distance, within 5% of its length. */
  public static final SearchSettings DEFAULTS =
      new SearchSettings(AlignOptions.DEFAULTS, Strategy.AUTO);

  /** The preset {@code dna}: trimming, rescue and affine CIGARs, and one hit for a read. */
  public static final SearchSettings DNA = new SearchSettings(AlignOptions.DNA, Strategy.AUTO);

  /** The preset {@code small-rna}: adapters clipped, one error, and at least 16 bases. */
  public static final SearchSettings SMALL_RNA =
      new SearchSettings(AlignOptions.SMALL_RNA, Strategy.AUTO);

  /** The strands of the reference that a read may lie on. */
  public enum Strand {
    FORWARD,
    REVERSE,
    BOTH
  }

  final AlignOptions options;
  final Strategy strategy;

  private SearchSettings(AlignOptions options, Strategy strategy) {
    this.options = options;
    this.strategy = strategy;
  }

  /** Edit or Hamming distance. */
  public SearchSettings withMetric(Metric metric) {
    return with(options.withMetric(metric));
  }

  /** One k for reads of any length, in place of an error rate. */
  public SearchSettings withMaxErrors(int k) {
    return with(options.withMaxErrors(k));
  }

  /** k = floor(rate x read length), in place of one k. */
  public SearchSettings withErrorRate(BigDecimal rate) {
    return with(options.withErrorRate(rate));
  }

  /** The hits at the read's least distance, and at this many distances after it. */
  public SearchSettings withStrata(int strata) {
    return with(options.withStrata(strata));
  }

  /** Every hit within k. */
  public SearchSettings withAllHits() {
    return with(options.withStrata(AlignOptions.UNLIMITED));
  }

  /** At most this many hits for a read. */
  public SearchSettings withMaxHits(int maxHits) {
    return with(options.withMaxHits(maxHits));
  }

  /** The strand that a read, or a first mate, may lie on. */
  public SearchSettings withStrand(Strand strand) {
    return with(options.withStrands(Strands.valueOf(strand.name())));
  }

  /**
   * Soft-clips these 3′ adapters. {@code "auto"} stands for the common kits and overlapping mates.
   */
  public SearchSettings withAdapters(List<String> adapters) {
    return with(options.withTrimming(options.trimming().withAdapters(adapters)));
  }

  /** Soft-clips a 3′ tail of qualities below this; 0 clips none. */
  public SearchSettings withTrimQuality(int quality) {
    return with(options.withTrimming(options.trimming().withQuality(quality)));
  }

  /** Whether a 3′ tail of G is soft-clipped. */
  public SearchSettings withTrimPolyG(boolean clipped) {
    return with(options.withTrimming(options.trimming().withPolyG(clipped)));
  }

  /** Leaves a read unmapped if fewer bases remain of it. */
  public SearchSettings withMinLength(int bases) {
    return with(options.withTrimming(options.trimming().withMinLength(bases)));
  }

  /** Whether a read without a hit gets a local alignment. */
  public SearchSettings withRescue(boolean rescue) {
    return with(options.withRescue(rescue));
  }

  /** Whether a primary gets the CIGAR of the best affine score at its place. */
  public SearchSettings withAffine(boolean affine) {
    return with(options.withAffine(affine));
  }

  /** A search scheme and a partition. They change the speed, and never the hits. */
  public SearchSettings withStrategy(Strategy strategy) {
    return new SearchSettings(options, strategy);
  }

  private SearchSettings with(AlignOptions changed) {
    return new SearchSettings(changed, strategy);
  }
}
