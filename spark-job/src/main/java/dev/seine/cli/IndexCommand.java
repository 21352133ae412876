package dev.seine.cli;

import dev.seine.index.FmIndex;
import dev.seine.job.IndexJob;
import dev.seine.job.Progress;
import dev.seine.job.spark.Footprint;
import dev.seine.job.spark.SparkAccess;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code seine index}. */
@Command(
    name = "index",
    description = "Builds the index of a reference.",
    customSynopsis = "seine index --reference FASTA... --output INDEX [OPTIONS]",
    sortOptions = false)
final class IndexCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Option(
      names = "--reference",
      required = true,
      arity = "1..*",
      paramLabel = "FASTA",
      description = "Files, directories or globs, compressed or not.")
  List<String> reference = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "INDEX",
      description = "The file to write.")
  String output = "";

  @Option(
      names = "--sa-sampling",
      paramLabel = "N",
      description =
          "Keep one suffix position in N, a power of two up to 256. A larger N gives a smaller index and slower alignment. Default: the least whose positions fit in 3 GiB.")
  int sampling;

  @Option(names = "--overwrite", description = "Replace INDEX once the new one is whole.")
  boolean overwrite;

  @Option(names = "--quiet", description = "Print only warnings and errors.")
  boolean quiet;

  @Mixin ClusterOptions cluster = new ClusterOptions();

  IndexCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    IndexJob job = new IndexJob(reference, output, sampling, overwrite);
    if (cluster.submits(invocation)) {
      return submit(job);
    }
    Progress progress = invocation.progress(quiet);
    FmIndex index = job.run(invocation.spark(cluster.inProcess(invocation)), progress);
    progress.report(
        String.format(
            Locale.ROOT,
            "Indexed %s in %.1f s\nWrote %s, which takes %,d MiB of memory to use\n",
            describe(index),
            (System.currentTimeMillis() - invocation.startMillis()) / 1e3,
            output,
            1 + (index.sizeInBytes() >> 20)));
    return 0;
  }

  static String describe(FmIndex index) {
    int contigs = index.contigs().size();
    return String.format(
        Locale.ROOT,
        "%,d bases of %,d %s",
        index.reference().bases(),
        contigs,
        contigs == 1 ? "contig" : "contigs");
  }

  private int submit(IndexJob job) throws IOException, InterruptedException {
    Submission submission = new Submission(invocation, cluster);
    if (submission.isYarn()) {
      submission.suggest(Map.of(ClusterOptions.DEPLOY_MODE, "cluster"));
      submission.suggest(ClusterOptions.shipped("yarn-index.conf"));
    }
    submission.size(
        () -> {
          long heap = job.guessMemory(SparkAccess.own(submission.settings()).hadoop());
          submission.suggest(Map.of(ClusterOptions.DRIVER_MEMORY, Footprint.gigabytes(heap)));
        },
        "the driver's memory is not fitted to the reference");
    int status = submission.run();
    if (status == 0 && submission.isRemote() && !cluster.dryRun) {
      invocation.progress(quiet).report("Wrote " + output + "\n");
    }
    return status;
  }
}
