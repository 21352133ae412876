package dev.seine.cli;

import dev.seine.cli.site.NamelessUser;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;

/** Runs the common commands once, so that the launcher can archive the classes that they load. */
public final class ClassArchiveRun {
  private ClassArchiveRun() {}

  /** Takes a scratch directory. */
  public static void main(String[] args) throws IOException {
    NamelessUser.logIn();
    String scratch = "file:" + args[0];
    String reads = "file:" + DemoCommand.example("reads.fastq");
    String index = scratch + "/demo.seine";
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(Path.of(args[0], "gz")))) {
      Files.copy(Path.of(DemoCommand.example("reads.fastq")), out);
    }
    run("demo", "--output", args[0]);
    run(
        "index",
        "--reference",
        "file:" + DemoCommand.example("reference.fa"),
        "--output",
        index,
        "--overwrite");
    run("align", "--index", index, "--reads", reads, "--output", scratch + "/shards", "-k", "3");
    run(
        "align",
        "--index",
        index,
        "--reads",
        scratch + "/gz",
        "--mates",
        reads,
        "--output",
        scratch + "/sorted.bam",
        "--sort");
    run("scheme", "cost", "--scheme", "lam", "-k", "2", "--length", "24", "--json");
    System.exit(0);
  }

  private static void run(String... args) {
    try (Invocation invocation =
        new Invocation(List.of(args), Map.of(), System.currentTimeMillis())) {
      if (Main.run(invocation).status() != 0) {
        System.exit(Exit.FAILED);
      }
    }
  }
}
