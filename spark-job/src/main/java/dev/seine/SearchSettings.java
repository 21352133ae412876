package dev.seine;

import dev.seine.align.model.AlignOptions;
import dev.seine.schemes.Metric;
import dev.seine.schemes.Strategy;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** What to search for and what to report, as the options of {@code seine align}. Immutable. */
public final class SearchSettings {
  /** Every hit at the read's least edit distance, within 5% of its length. */
  public static final SearchSettings DEFAULTS =
      new SearchSettings(AlignOptions.DEFAULTS, Strategy.AUTO);

  final AlignOptions options;
  final Strategy strategy;

  private SearchSettings(AlignOptions options, Strategy strategy) {
    this.options = options;
    this.strategy = strategy;
  }

  /** Edit or Hamming distance. */
  public SearchSettings withMetric(Metric metric) {
    AlignOptions o = options;
    return with(new AlignOptions(metric, o.maxErrors(), o.errorRate(), o.strata(), o.maxHits()));
  }

  /** One k for reads of any length, in place of an error rate. */
  public SearchSettings withMaxErrors(int k) {
    return withLimit(k, options.errorRate());
  }

  /** k = floor(rate x read length), in place of one k. */
  public SearchSettings withErrorRate(BigDecimal rate) {
    return withLimit(null, rate);
  }

  /** The hits at the read's least distance, and at this many distances after it. */
  public SearchSettings withStrata(int strata) {
    return withReport(strata, options.maxHits());
  }

  /** Every hit within k. */
  public SearchSettings withAllHits() {
    return withStrata(AlignOptions.UNLIMITED);
  }

  /** At most this many hits for a read. */
  public SearchSettings withMaxHits(int maxHits) {
    return withReport(options.strata(), maxHits);
  }

  /** A search scheme and a partition. They change the speed, and never the hits. */
  public SearchSettings withStrategy(Strategy strategy) {
    return new SearchSettings(options, strategy);
  }

  private SearchSettings withLimit(@Nullable Integer k, BigDecimal rate) {
    return with(new AlignOptions(options.metric(), k, rate, options.strata(), options.maxHits()));
  }

  private SearchSettings withReport(int strata, int maxHits) {
    AlignOptions o = options;
    return with(new AlignOptions(o.metric(), o.maxErrors(), o.errorRate(), strata, maxHits));
  }

  private SearchSettings with(AlignOptions changed) {
    return new SearchSettings(changed, strategy);
  }
}
