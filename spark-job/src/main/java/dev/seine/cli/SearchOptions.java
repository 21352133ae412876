package dev.seine.cli;

import dev.seine.align.model.AlignOptions;
import dev.seine.io.InputException;
import dev.seine.io.path.InputFile;
import dev.seine.io.path.Location;
import dev.seine.schemes.Metric;
import dev.seine.schemes.Strategy;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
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

  @Option(names = "--metric", paramLabel = "edit|hamming", description = "Default: edit.")
  Metric metric = AlignOptions.DEFAULTS.metric();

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
  int maxHits = AlignOptions.UNLIMITED;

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
    return new AlignOptions(
        metric,
        maxErrors,
        errorRate != null ? errorRate : AlignOptions.DEFAULTS.errorRate(),
        report == Report.ALL ? AlignOptions.UNLIMITED : strata != null ? strata : 0,
        maxHits);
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
