package dev.seine.cli;

import dev.seine.align.model.AlignOptions;
import dev.seine.index.FmIndex;
import dev.seine.job.AlignJob;
import dev.seine.job.AlignRequest;
import dev.seine.job.IndexJob;
import dev.seine.job.PairingRequest;
import dev.seine.job.Progress;
import dev.seine.job.commit.OutputRequest;
import dev.seine.job.spark.SparkAccess;
import dev.seine.output.Format;
import dev.seine.output.summary.Summary;
import dev.seine.reads.ReadOptions;
import dev.seine.schemes.Strategy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code seine demo}. */
@Command(name = "demo", description = "Indexes and aligns the bundled example.")
final class DemoCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "Where to write demo.seine and demo.sam. Default: seine-demo.")
  Path directory = Path.of("seine-demo");

  DemoCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  static String example(String name) {
    return Invocation.home().resolve("examples").resolve("demo").resolve(name).toString();
  }

  @Override
  public Integer call() throws IOException {
    String reference = example("reference.fa");
    String reads = example("reads.fastq");
    String index = directory.resolve("demo.seine").toString();
    String sam = directory.resolve("demo.sam").toString();
    Map<String, String> settings = ClusterOptions.shipped("local.conf");
    settings.put("spark.hadoop.fs.defaultFS", "file:///");
    SparkAccess spark = invocation.spark(settings);
    Progress progress = invocation.progress(false);

    System.out.println("$ " + command("index", "--reference", reference, "--output", index));
    FmIndex built = new IndexJob(List.of(reference), index, 0, true).run(spark, progress);
    progress.clear();
    System.out.println("Indexed " + IndexCommand.describe(built) + "\n");

    String align = command("align", "--index", index, "--reads", reads, "--output", sam);
    System.out.println("$ " + align);
    OutputRequest output = new OutputRequest(sam, Format.SAM, false, List.of(), false, true);
    AlignRequest request =
        new AlignRequest(
            index,
            new ReadOptions(List.of(reads), List.of(), false, false, false, 0),
            AlignOptions.DEFAULTS,
            Strategy.AUTO,
            PairingRequest.ESTIMATE,
            output,
            align);
    Summary summary = AlignJob.run(request, spark, progress, invocation.startMillis());
    progress.clear();
    System.out.println(AlignCommand.describe(summary));
    System.out.println("Wrote the index       " + index);
    System.out.println("      the alignments  " + sam);
    System.out.println("      a summary       " + output.summary());
    System.out.println("      and a report    " + output.report());
    return 0;
  }

  private static String command(String... words) {
    return "seine " + Invocation.quote(List.of(words)) + " --overwrite";
  }
}
