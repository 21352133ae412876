package dev.seine;

import dev.seine.io.InputException;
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
import org.jspecify.annotations.Nullable;

/** A run of {@code seine align} on the caller's Spark context: set it up, then {@link #run} it. */
public final class SparkAlignment {
  /** The main counts of a run. Each mate of a pair is a read. */
  public record Counts(long reads, long mapped, long properPairs, long records) {}

  /** How the mates of a proper pair lie: facing each other, facing away, or the same way. */
  public enum Orientation {
    FR,
    RF,
    FF
  }

  /** The format of the output. */
  public enum Format {
    SAM,
    BAM,
    CRAM,
    PARQUET
  }

  private final String index;
  private final List<String> reads;
  private final String output;
  private List<String> mates = List.of();
  private List<ReadGroup> readGroups = List.of();
  private SearchSettings settings = SearchSettings.DEFAULTS;
  private boolean interleaved;
  private boolean phred64;
  private boolean copyTags;
  private long splitSize;
  private @Nullable Orientation orientation;
  private @Nullable Integer minInsert;
  private @Nullable Integer maxInsert;
  private @Nullable Format format;
  private boolean omitUnmapped;
  private boolean sort;
  private boolean overwrite;

  /**
   * A run with the defaults.
   *
   * @param reads files, directories or globs
   * @param output one file if it ends in .sam, .bam or .cram; else a directory of shards, which are
   *     Parquet if it ends in .parquet and otherwise SAM
   */
  public SparkAlignment(String index, List<String> reads, String output) {
    this.index = index;
    this.reads = List.copyOf(reads);
    this.output = output;
  }

  /** The second mates: a file for each file of reads. */
  public SparkAlignment mates(List<String> files) {
    mates = List.copyOf(files);
    return this;
  }

  /** Mates alternate in each file of reads. */
  public SparkAlignment interleaved() {
    interleaved = true;
    return this;
  }

  /** How the mates of a proper pair lie. It is estimated if it is not given. */
  public SparkAlignment orientation(Orientation mates) {
    orientation = mates;
    return this;
  }

  /** The shortest proper insert: 0 if only the longest is given, and otherwise estimated. */
  public SparkAlignment minInsert(int bases) {
    minInsert = bases;
    return this;
  }

  /** The longest proper insert. It is estimated if it is not given. */
  public SparkAlignment maxInsert(int bases) {
    maxInsert = bases;
    return this;
  }

  /** The FASTQ qualities are Phred+64. */
  public SparkAlignment phred64() {
    phred64 = true;
    return this;
  }

  /** Copies SAM tags, such as UMIs and barcodes, from the reads' comments. */
  public SparkAlignment copyTags() {
    copyTags = true;
    return this;
  }

  /** The bytes of input for each task. */
  public SparkAlignment splitSize(long bytes) {
    splitSize = bytes;
    return this;
  }

  /** The format, where the output's name does not say it. */
  public SparkAlignment format(Format records) {
    format = records;
    return this;
  }

  /** Leaves out unmapped reads, unless their mate is mapped. */
  public SparkAlignment omitUnmapped() {
    omitUnmapped = true;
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
            new ReadOptions(reads, mates, interleaved, phred64, copyTags, splitSize),
            settings.options,
            settings.strategy,
            pairing(),
            new OutputRequest(
                output,
                OutputRequest.formatOf(output, named(format, dev.seine.output.Format.class)),
                sort,
                readGroups,
                omitUnmapped,
                overwrite),
            "");
    Progress silent = new Progress(System.err, Progress.Style.QUIET, Message::inJava);
    Tally tally =
        AlignJob.run(request, SparkAccess.borrow(context), silent, System.currentTimeMillis())
            .tally();
    return new Counts(tally.reads(), tally.mapped(), tally.properPairs(), tally.records());
  }

  private PairingRequest pairing() {
    PairingRequest pairing =
        new PairingRequest(
            named(orientation, dev.seine.align.model.Orientation.class), minInsert, maxInsert);
    if (mates.isEmpty() && !interleaved && !pairing.equals(PairingRequest.ESTIMATE)) {
      throw new InputException("orientation, minInsert and maxInsert need mates or interleaved");
    }
    return pairing;
  }

  /** The internal constant of the same name. */
  private static <T extends Enum<T>> @Nullable T named(@Nullable Enum<?> given, Class<T> type) {
    return given == null ? null : Enum.valueOf(type, given.name());
  }
}
