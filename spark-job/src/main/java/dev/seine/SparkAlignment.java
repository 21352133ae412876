package dev.seine;

import dev.seine.io.Message;
import dev.seine.job.AlignJob;
import dev.seine.job.AlignRequest;
import dev.seine.job.PairingRequest;
import dev.seine.job.Progress;
import dev.seine.job.commit.OutputRequest;
import dev.seine.job.spark.SparkAccess;
import dev.seine.output.header.ReadGroup;
import dev.seine.output.summary.Tally;
import dev.seine.reads.ReadOptions;
import java.io.IOException;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;

/** A run of {@code seine align} on the caller's Spark context: set it up, then {@link #run} it. */
public final class SparkAlignment {
  /** The main counts of a run. Each mate of a pair is a read. */
  public record Counts(long reads, long mapped, long properPairs, long records) {}

  private final String index;
  private final List<String> reads;
  private final String output;
  private List<String> mates = List.of();
  private List<ReadGroup> readGroups = List.of();
  private SearchSettings settings = SearchSettings.DEFAULTS;
  private boolean sort;
  private boolean overwrite;

  /**
   * A run with the defaults.
   *
   * @param reads files, directories or globs
   * @param output one file if it ends in .sam or .bam; else a directory of shards, which are
   *     Parquet if it ends in .parquet and otherwise SAM
   */
  public SparkAlignment(String index, List<String> reads, String output) {
    this.index = index;
    this.reads = List.copyOf(reads);
    this.output = output;
  }

  /** The second mates: a file for each file of reads. The library is estimated. */
  public SparkAlignment mates(List<String> files) {
    mates = List.copyOf(files);
    return this;
  }

  /** {@code @RG} lines: one for all inputs, or one for each. */
  public SparkAlignment readGroups(List<String> lines) {
    readGroups = lines.stream().map(ReadGroup::parse).toList();
    return this;
  }

  /** What to search for and what to report. */
  public SparkAlignment settings(SearchSettings search) {
    settings = search;
    return this;
  }

  /** Writes in coordinate order. One BAM file gets its index. */
  public SparkAlignment sorted() {
    sort = true;
    return this;
  }

  /** Replaces earlier output, once this run has succeeded. */
  public SparkAlignment overwrite() {
    overwrite = true;
    return this;
  }

  /**
   * Aligns the reads and publishes the output with its summary. The context is neither changed nor
   * stopped, and may use any serializer. Warnings go to standard error and into the summary.
   */
  public Counts run(JavaSparkContext context) throws IOException {
    AlignRequest request =
        new AlignRequest(
            index,
            new ReadOptions(reads, mates, false, false, false, 0),
            settings.options,
            settings.strategy,
            PairingRequest.ESTIMATE,
            new OutputRequest(
                output, OutputRequest.formatOf(output, null), sort, readGroups, false, overwrite),
            "");
    Progress silent = new Progress(System.err, Progress.Style.QUIET, Message::inJava);
    Tally tally =
        AlignJob.run(request, SparkAccess.borrow(context), silent, System.currentTimeMillis())
            .tally();
    return new Counts(tally.reads(), tally.mapped(), tally.properPairs(), tally.records());
  }
}
