package dev.seine.cli;

import static dev.seine.cli.Installed.HOME;
import static dev.seine.cli.Installed.SEINE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.seine.cli.Installed.Started;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** The unpacked package in local mode, as a process. */
class PackageIT extends Indexed {
  private Run seine(Object... args) throws Exception {
    return Installed.run(dir, Map.of(), SEINE, args);
  }

  @Test
  void theDemoRunsThroughALinkFromAPathWithSpacesAndWithNoCache() throws Exception {
    Path seine = Installed.unpack(dir.resolve("un packed")).resolve("submit-scripts/seine");
    Path link = Files.createSymbolicLink(dir.resolve("link"), dir.relativize(seine));

    Run run = Installed.run(dir, Map.of("SEINE_CACHE", "/dev/null/cache"), link, "demo").succeeds();

    assertThat(run.out()).contains("490 mapped", "seine-demo/demo.sam");
    assertThat(run.err().lines()).as("only progress").allMatch(line -> line.endsWith(" s)"));
    assertThat(Written.records(dir.resolve("seine-demo/demo.sam"))).hasSizeGreaterThan(500);
  }

  @Test
  void sparkIsLoadedFromTheArchiveOfClasses() throws Exception {
    assumeFalse(HOME.toRealPath().toUri().toString().contains("%"), "Java 17 cannot archive it");
    Map<String, String> logging = Map.of("SEINE_JAVA_OPTS", "-Xlog:class+load:file=classes.log");
    Installed.run(dir, logging, SEINE, "demo").succeeds();
    assertThat(Files.readAllLines(dir.resolve("classes.log")))
        .filteredOn(line -> line.contains(" org.apache.spark.SparkContext "))
        .singleElement()
        .asString()
        .endsWith("shared objects file");
  }

  @Test
  void theJarHoldsNothingThatCouldClashWithACluster() throws IOException {
    try (ZipFile jar = new ZipFile(Installed.JAR.toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
          .allMatch(name -> name.matches("(dev/seine|com/fulcrumgenomics)/.*"));
    }
  }

  /** With the jars that docs/api.md names. */
  @Test
  void aProgramThatAlignsInMemoryNeedsNeitherSparkNorScala() throws Exception {
    String classPath =
        "seine.jar:lib/hadoop-client-api.jar:lib/hadoop-client-runtime.jar:lib/slf4j-api.jar";
    String read = Files.readAllLines(sample.reference()).get(1).substring(700, 800);
    Object[] arguments = {Sample.gzip(sample.reference()), dir.resolve("index"), read};

    Run run =
        Installed.run(
            HOME,
            Map.of(),
            Installed.JAVA,
            "-cp",
            classPath,
            "examples/api/InMemory.java",
            arguments);

    assertThat(run.succeeds().out()).contains("contig=c0, position=701,", "cigar=100M");
  }

  @Test
  void standardOutputHoldsTheRecordsOfStandardInputAndNothingElse() throws Exception {
    align(dir.resolve("expected.sam")).succeeds();
    Started started = Installed.start(dir, Map.of(), SEINE, aligning("-", "-"));
    Files.copy(Sample.gzip(sample.reads()), started.process().getOutputStream());
    Path out = Files.writeString(dir.resolve("out.sam"), started.finish().succeeds().out());
    assertThat(Written.lines(out)).isEqualTo(Written.lines(dir.resolve("expected.sam")));
  }

  @Test
  void aStoppedRunLeavesNothingAndAKilledOneNothingThatLooksFinished() throws Exception {
    Path out = dir.resolve("out");
    try (Started stopped = startOnAnOpenPipe(out)) {
      stopped.process().toHandle().destroy();
      assertThat(stopped.process().waitFor()).isNotZero();
      assertThat(stopped.err()).content().doesNotContain("\tat ");
      assertThat(out).doesNotExist();
    }
    try (Started killed = startOnAnOpenPipe(out)) {
      killed.process().toHandle().destroyForcibly();
      killed.process().waitFor();
      assertThat(Written.names(out)).singleElement().asString().startsWith(".seine-");
    }
    align(out).succeeds();
    assertThat(Written.names(out)).contains("_SUCCESS").noneMatch(name -> name.startsWith("."));
  }

  /** Returns once a task has begun to write. */
  private Started startOnAnOpenPipe(Path out) throws Exception {
    Map<String, String> temporary = Map.of("TMPDIR", dir.toString());
    Started started = Installed.start(dir, temporary, SEINE, aligning("-", out));
    for (int copy = 0; copy < 20; copy++) {
      Files.copy(sample.reads(), started.process().getOutputStream());
    }
    started.await(
        () -> {
          List<String> workspaces = Files.exists(out) ? Written.names(out) : List.of();
          return !workspaces.isEmpty()
              && Written.names(out.resolve(workspaces.get(0))).toString().contains("align-");
        });
    return started;
  }

  @Test
  void aReadWithAMillionHitsFitsInASmallHeap() throws Exception {
    String flank = Sample.bases(new Random(1), 1000);
    String contig = flank + "C" + "A".repeat(1_000_099) + "C" + flank;
    Files.writeString(dir.resolve("polyA.fa"), ">polyA\n" + contig + "\n");
    Files.writeString(dir.resolve("read.fa"), ">read\n" + "A".repeat(100) + "\n");
    seine("index", "--reference", "polyA.fa", "--output", "polyA.seine").succeeds();

    Object[] command = {"align", "--index", "polyA.seine", "--reads", "read.fa", "-o", "out.bam"};
    Installed.run(dir, Map.of("SEINE_MEMORY", "600m"), SEINE, command, "--master", "local")
        .succeeds();

    assertThat(Written.summary(dir.resolve("out.bam")).findValue("records").asInt())
        .isEqualTo(1_000_000);
  }

  @Test
  void tooLittleMemoryIsRefusedWithTheFigureToAskFor() throws Exception {
    Map<String, String> small = Map.of("SEINE_MEMORY", "200m");
    Installed.run(dir, small, SEINE, aligning(sample.reads(), "out", "--master", "local[2]"))
        .isRefused("too little memory", "SEINE_MEMORY=1g");
    Installed.run(dir, small, SEINE, "index", "--reference", sample.reference(), "-o", "out")
        .isRefused("too little memory", "SEINE_MEMORY=1g");
    assertThat(Written.names(dir)).isEmpty();
  }

  @Test
  void aDryRunPrintsTheLineThatTheInstalledSparkSubmitIsGiven() throws Exception {
    Path submit = Files.createDirectory(dir.resolve("bin")).resolve("spark-submit");
    Files.writeString(submit, "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
    assertThat(submit.toFile().setExecutable(true)).isTrue();
    Map<String, String> site = Map.of("SPARK_HOME", dir.toString(), "SEINE_QUEUE", "night");
    Object[] command = {
      HOME.resolve("submit-scripts/seine-yarn"),
      aligning(sample.reads(), "it's $(out)"),
      "--principal",
      "seine@EXAMPLE.ORG",
      "--keytab",
      Files.createFile(dir.resolve("seine.keytab"))
    };

    String given = Installed.run(dir, site, command, "--quiet").succeeds().out();
    String line = Installed.run(dir, site, command, "--quiet", "--dry-run").succeeds().out();

    assertThat(Installed.run(dir, site, "sh", "-c", line).succeeds().out()).isEqualTo(given);
    assertThat(given)
        .contains("--master\nyarn\n--deploy-mode\ncluster\n--queue\nnight\n--principal\nseine@")
        .contains("--executor-memory\n2g\n", "--driver-memory\n2g\n", "--output\nit's $(out)\n");
  }

  @Test
  void thePipelineAlignsOnlyWhatIsMissingAndGoesOnAfterAFailure() throws Exception {
    Path sheet =
        Files.writeString(
            dir.resolve("sheet.tsv"),
            "# samples\r\nlost\tmissing.fq\r\npaired\t" + sample.reads() + "\t" + sample.mates());
    Object[] command = {
      HOME.resolve("submit-scripts/nightly-pipeline"), sheet, index, "bams", "--master", "local[2]"
    };

    Run first = Installed.run(dir, Map.of(), command);
    Run second = Installed.run(dir, Map.of(), command);

    assertThat(first.status()).isEqualTo(1);
    assertThat(first.err()).contains("lost: failed with status 2");
    assertThat(first.out()).isEqualTo("paired: aligned\n");
    assertThat(second.out()).isEqualTo("paired: done already\n");
    assertThat(Written.records(dir.resolve("bams/paired.bam")))
        .hasSizeGreaterThanOrEqualTo(2 * Sample.PAIRS)
        .allMatch(record -> record.getReadGroup().getSample().equals("paired"));
  }
}
