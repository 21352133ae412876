package dev.seine.cli;

import dev.seine.align.model.AlignOptions;
import dev.seine.align.model.Orientation;
import dev.seine.index.store.IndexStore;
import dev.seine.io.InputException;
import dev.seine.io.path.InputFile;
import dev.seine.io.path.Location;
import dev.seine.io.path.StreamTarget;
import dev.seine.job.AlignJob;
import dev.seine.job.AlignRequest;
import dev.seine.job.PairingRequest;
import dev.seine.job.Progress;
import dev.seine.job.commit.OutputRequest;
import dev.seine.job.commit.ReaderGoneException;
import dev.seine.job.spark.Footprint;
import dev.seine.job.spark.SparkAccess;
import dev.seine.output.Format;
import dev.seine.output.header.ReadGroup;
import dev.seine.output.summary.Summary;
import dev.seine.reads.ReadOptions;
import dev.seine.schemes.Strategy;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code seine align}. */
@Command(
    name = "align",
    description = "Aligns reads to an indexed reference, missing no hit.",
    customSynopsis =
        "seine align --index INDEX --reads FILE... [--mates FILE...] --output PATH [OPTIONS]",
    sortOptions = false)
final class AlignCommand implements Callable<Integer> {
  /** From this size on, conf/yarn-human.conf applies. */
  private static final long HUMAN_SIZE = 2L << 30;

  /** The status of a program that SIGPIPE has ended, which shells take without a word. */
  private static final int BROKEN_PIPE = 141;

  private final Invocation invocation;

  @Option(
      names = "--index",
      required = true,
      paramLabel = "INDEX",
      description = "Made by 'seine index'.")
  String index = "";

  @Option(
      names = "--reads",
      required = true,
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "FASTQ, FASTA, BAM or CRAM, compressed or not: files, directories, globs, or - for standard input.")
  List<String> reads = new ArrayList<>();

  @Option(
      names = "--mates",
      arity = "1..*",
      paramLabel = "FILE",
      description = "The second mates: a file for each of --reads.")
  List<String> mates = new ArrayList<>();

  @Option(names = "--interleaved", description = "Mates alternate in each file of --reads.")
  boolean interleaved;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "PATH",
      description =
          "A directory for shards, one .sam, .bam or .cram file, or - for standard output.")
  String output = "";

  @Mixin SearchOptions search = new SearchOptions();

  @Option(
      names = "--orientation",
      paramLabel = "fr|rf|ff",
      description = "How the mates of a proper pair lie. Default: estimated.")
  @Nullable Orientation orientation;

  @Option(
      names = "--min-insert",
      paramLabel = "N",
      description = "The shortest proper insert. Default: 0 with --max-insert, else estimated.")
  @Nullable Integer minInsert;

  @Option(
      names = "--max-insert",
      paramLabel = "N",
      description = "The longest proper insert. Default: estimated.")
  @Nullable Integer maxInsert;

  @Option(names = "--phred64", description = "The FASTQ qualities are Phred+64.")
  boolean phred64;

  @Option(
      names = "--copy-tags",
      description = "Copy SAM tags (UMIs, barcodes) from the reads' comments.")
  boolean copyTags;

  @Option(
      names = "--format",
      paramLabel = "sam|bam|cram|parquet",
      description = "Default: what PATH's extension says, else sam.")
  @Nullable Format format;

  @Option(
      names = "--sort",
      description = "Write in coordinate order; one BAM or CRAM file gets its index.")
  boolean sort;

  @Option(
      names = {"-R", "--read-group"},
      arity = "1..*",
      paramLabel = "LINE",
      description = "As in '@RG\\tID:x\\tSM:y': one for all inputs, or one for each.")
  List<String> readGroups = new ArrayList<>();

  @Option(
      names = "--omit-unmapped",
      description = "Leave out unmapped reads, unless their mate is mapped.")
  boolean omitUnmapped;

  @Option(
      names = "--overwrite",
      description = "Replace earlier output once this run has succeeded.")
  boolean overwrite;

  @Option(
      names = "--split-size",
      paramLabel = "BYTES",
      converter = ByteCount.class,
      description =
          "Input for each task; suffixes k, m, g. Default: chosen to keep all cores busy.")
  long splitSize;

  @Option(names = "--quiet", description = "Print only warnings and errors.")
  boolean quiet;

  @Mixin ClusterOptions cluster = new ClusterOptions();

  AlignCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    // Refuses bad options before anything is submitted.
    OutputRequest records = request(Strategy.AUTO, "").output();
    if (cluster.submits(invocation)) {
      return submit();
    }
    SparkAccess spark = invocation.spark(cluster.inProcess(invocation));
    requireNoStreams(spark);
    String commandLine = "seine " + Invocation.quote(cluster.strip(invocation.args()));
    AlignRequest request = request(search.strategy(spark.hadoop()), commandLine);
    Progress progress = invocation.progress(quiet);
    Summary summary;
    try {
      summary = AlignJob.run(request, spark, progress, invocation.startMillis());
    } catch (ReaderGoneException e) {
      progress.clear();
      return BROKEN_PIPE;
    }
    progress.report(describe(summary) + (records.streamed() ? "" : wrote(records)));
    return 0;
  }

  AlignRequest request(Strategy strategy, String commandLine) {
    ReadOptions input = new ReadOptions(reads, mates, interleaved, phred64, copyTags, splitSize);
    AlignOptions options = search.alignOptions();
    PairingRequest pairing = new PairingRequest(orientation, minInsert, maxInsert);
    if (mates.isEmpty() && !interleaved && !pairing.equals(PairingRequest.ESTIMATE)) {
      throw new InputException(
          "--orientation, --min-insert and --max-insert need --mates or --interleaved");
    }
    List<ReadGroup> groups = readGroups.stream().map(ReadGroup::parse).toList();
    OutputRequest records =
        new OutputRequest(
            output, OutputRequest.formatOf(output, format), sort, groups, omitUnmapped, overwrite);
    return new AlignRequest(index, input, options, strategy, pairing, records, commandLine);
  }

  private void requireNoStreams(SparkAccess spark) {
    boolean streamed = StreamTarget.of(output) != null;
    if (!spark.isLocal() && (streamed || reads.contains("-") || mates.contains("-"))) {
      throw new InputException("pipes and standard input and output (-) work in local mode only");
    }
  }

  /** The counts, and how the longest reads were searched. */
  static String describe(Summary summary) {
    if (summary.plans().isEmpty()) {
      return summary.brief(Invocation::option);
    }
    int longest = Collections.max(summary.plans().keySet());
    return summary.brief(Invocation::option)
        + longest
        + " bases: "
        + summary.plans().get(longest)
        + "\n";
  }

  private static String wrote(OutputRequest records) {
    return "Wrote " + records.path() + "; see " + records.report() + "\n";
  }

  private int submit() throws IOException, InterruptedException {
    Submission submission = new Submission(invocation, cluster);
    requireNoStreams(SparkAccess.own(submission.settings()));
    submission.size(() -> fitToIndex(submission), "the job will size its executors when it starts");
    int status = submission.run();
    if (status == 0 && submission.isRemote() && !cluster.dryRun) {
      invocation.progress(quiet).report("Wrote " + output + "\n");
    }
    return status;
  }

  private void fitToIndex(Submission submission) throws IOException {
    Configuration conf = SparkAccess.own(submission.settings()).hadoop();
    InputFile file = IndexStore.find(Location.of(index, conf));
    Footprint footprint = new Footprint(IndexStore.readHeader(file, conf).sizeInBytes(), sort);
    if (submission.isYarn() && footprint.index() >= HUMAN_SIZE) {
      submission.suggest(ClusterOptions.shipped("yarn-human.conf"));
    }
    submission.suggest(SparkAccess.own(submission.settings()).memoryFor(footprint));
  }
}
