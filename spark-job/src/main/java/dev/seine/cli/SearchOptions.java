package dev.seine.cli;

import dev.seine.align.model.AlignOptions;
import dev.seine.align.model.Strands;
import dev.seine.align.model.Trimming;
import dev.seine.io.InputException;
import dev.seine.io.path.InputFile;
import dev.seine.io.path.Location;
import dev.seine.schemes.Metric;
import dev.seine.schemes.Strategy;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code seine align} that say what to search for and what to report. */
final class SearchOptions {
  private static final int LARGEST_SCHEME_FILE = 16 << 20;

  enum Report {
    BEST,
    ALL
  }

  @Option(
      names = "--preset",
      paramLabel = "dna|small-rna",
      description =
          "Options for reads as they leave the sequencer. An option given beside it wins.")
  @Nullable String preset;

  @Option(names = "--metric", paramLabel = "edit|hamming", description = "Default: edit.")
  @Nullable Metric metric;

  @Option(
      names = {"-k", "--max-errors"},
      paramLabel = "K",
      description = "The most errors in a hit, for reads of any length.")
  @Nullable Integer maxErrors;

  @Option(
      names = "--error-rate",
      paramLabel = "R",
      description = "Or k = floor(R x read length). Default: 0.05.")
  @Nullable BigDecimal errorRate;

  @Option(
      names = "--report",
      paramLabel = "best|all",
      description = "Every hit at the read's least distance (the default), or every hit within k.")
  Report report = Report.BEST;

  @Option(
      names = "--strata",
      paramLabel = "N",
      description = "With best: also the next N distances.")
  @Nullable Integer strata;

  @Option(
      names = "--max-hits",
      paramLabel = "N",
      description = "The most records for a read; capped reads are marked. Default: no limit.")
  @Nullable Integer maxHits;

  @Option(
      names = "--strand",
      paramLabel = "forward|reverse|both",
      description = "The strand that a read, or a first mate, may lie on. Default: both.")
  @Nullable Strands strands;

  @Option(
      names = "--adapter",
      arity = "1..*",
      paramLabel = "auto|none|SEQ",
      description =
          "Soft-clip these 3' adapters; auto finds the common kits, and overlapping mates.")
  @Nullable List<String> adapters;

  @Option(
      names = "--trim-quality",
      paramLabel = "Q",
      description = "Soft-clip a 3' tail of qualities below Q. Default: 0, which is none.")
  @Nullable Integer trimQuality;

  @Option(
      names = "--trim-poly-g",
      negatable = true,
      description = "Soft-clip a 3' tail of 10 or more G.")
  @Nullable Boolean trimPolyG;

  @Option(
      names = "--min-length",
      paramLabel = "N",
      description = "Leave a read unmapped if fewer than N bases remain of it.")
  @Nullable Integer minLength;

  @Option(
      names = "--rescue",
      negatable = true,
      description = "Give a read without a hit a local alignment, with clips and long gaps.")
  @Nullable Boolean rescue;

  @Option(
      names = "--affine",
      negatable = true,
      description = "Give a primary the CIGAR of the best affine score at its place.")
  @Nullable Boolean affine;

  @Option(
      names = "--scheme",
      paramLabel = "auto|NAME|FILE",
      description = "The search scheme; see 'seine scheme list'. It changes only the speed.")
  String scheme = "auto";

  @Option(
      names = "--partition",
      paramLabel = "HOW",
      description = "How a read is cut into parts: auto, equal, optimal, or L1,L2,...")
  String partition = "auto";

  AlignOptions alignOptions() {
    if (maxErrors != null && errorRate != null) {
      throw new InputException("--max-errors and --error-rate cannot be used together");
    }
    if (strata != null && report == Report.ALL) {
      throw new InputException("--strata goes with --report best; --report all has every stratum");
    }
    AlignOptions options = preset == null ? AlignOptions.DEFAULTS : AlignOptions.preset(preset);
    options = with(options, metric, AlignOptions::withMetric);
    options = with(options, maxErrors, AlignOptions::withMaxErrors);
    options = with(options, errorRate, AlignOptions::withErrorRate);
    options = with(options, strata, AlignOptions::withStrata);
    options = report == Report.ALL ? options.withStrata(AlignOptions.UNLIMITED) : options;
    options = with(options, maxHits, AlignOptions::withMaxHits);
    options = with(options, strands, AlignOptions::withStrands);
    options = with(options, rescue, AlignOptions::withRescue);
    options = with(options, affine, AlignOptions::withAffine);
    Trimming trimming = with(options.trimming(), adapters, Trimming::withAdapters);
    trimming = with(trimming, trimQuality, Trimming::withQuality);
    trimming = with(trimming, trimPolyG, Trimming::withPolyG);
    return options.withTrimming(with(trimming, minLength, Trimming::withMinLength));
  }

  private static <S, V> S with(S settings, @Nullable V given, BiFunction<S, V, S> change) {
    return given == null ? settings : change.apply(settings, given);
  }

  Strategy strategy(Configuration conf) throws IOException {
    Strategy strategy = read(conf);
    if (maxErrors != null) {
      strategy.check(maxErrors);
    }
    return strategy;
  }

  private Strategy read(Configuration conf) throws IOException {
    Location file = Strategy.isName(scheme) ? null : Location.of(scheme, conf);
    FileStatus status = file == null ? null : file.status();
    if (file == null || status == null) {
      if (scheme.contains("/") || scheme.contains(".")) {
        throw new InputException(scheme + ": no such scheme file");
      }
      return Strategy.named(scheme, partition);
    }
    if (status.isDirectory() || status.getLen() > LARGEST_SCHEME_FILE) {
      throw new InputException(scheme + ": not a scheme file");
    }
    try (InputStream in = new InputFile(scheme, file.path(), status.getLen(), false).open(conf)) {
      return Strategy.fromFile(scheme, in.readNBytes(LARGEST_SCHEME_FILE), partition);
    }
  }
}
