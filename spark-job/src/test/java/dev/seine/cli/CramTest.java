package dev.seine.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import htsjdk.samtools.SAMRecord;
import htsjdk.samtools.SamReader;
import htsjdk.samtools.SamReaderFactory;
import htsjdk.samtools.reference.FastaSequenceIndexCreator;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** CRAM in and out, held against samtools. No test lets it look beyond the given FASTA file. */
class CramTest extends Indexed {
  private static final String TAGS = "\tXH:H:1AE3\tXB:B:C,200,1\tXS:i:1\tXI:i:4000000000\tXf:f:1.5";

  @Test
  void htsjdkReadsShardsAndAnEmptyFileBack() throws IOException {
    FastaSequenceIndexCreator.create(sample.reference(), true);
    Path shards = alignPairs("shards", "--format", "cram");
    List<String> lines = new ArrayList<>();
    for (String name : Written.names(shards)) {
      if (name.endsWith(".cram")) {
        lines.addAll(readBack(shards.resolve(name)));
      }
    }
    assertThat(lines).isEqualTo(Written.lines(alignPairs("out.sam")));

    Path none = dir.resolve("none");
    Run.inProcess(aligning(Files.createFile(dir.resolve("e.fq")), none, "--format", "cram"))
        .succeeds();
    assertThat(readBack(none.resolve("part-00000.cram"))).isEmpty();
  }

  @Test
  void samtoolsFindsTheRecordsOfASortedFileThroughItsIndex() throws Exception {
    Path cram = alignPairs("out.cram", "--sort");
    Path bam = alignPairs("out.bam", "--sort");
    samtools("quickcheck", cram);
    assertThat(view(sample.reference(), cram)).isEqualTo(samtools("view", bam)).isNotEmpty();
    for (String region : List.of("c0", "c0:30400", "c1:1-50", "c1:20000-20600", "*")) {
      assertThat(view(sample.reference(), cram, region)).isEqualTo(samtools("view", bam, region));
    }
  }

  @Test
  void oddReferencesReadsAndTagsComeBackWhole() throws Exception {
    Random random = new Random(2);
    String dna = Sample.bases(random, 300);
    String rna = Sample.bases(random, 300);
    Path fasta = dir.resolve("odd.fa");
    Files.writeString(
        fasta,
        ">a(+)\n%sx-RN%s\n>rna\n%s\n"
            .formatted(dna.substring(0, 50), dna.substring(54), rna.replace('T', 'u')));
    Path reads = dir.resolve("odd.fq");
    Files.writeString(
        reads,
        fastq("masked" + TAGS, dna.substring(0, 100))
            + fastq("n\tXB:B:s,-3", dna.substring(0, 53) + "NY" + dna.substring(55, 120))
            + fastq(
                "gaps",
                dna.substring(100, 140) + "TT" + dna.substring(140, 190) + dna.substring(193))
            + fastq("rna", rna.substring(200))
            + fastq("empty", ""));
    Path bare = Files.writeString(dir.resolve("bare.fa"), ">bare\nR" + rna.substring(1, 80) + "\n");
    Path odd = dir.resolve("odd.seine");
    Run.inProcess("index", "--reference", fasta, "-o", odd).succeeds();
    Object[] align = {"align", "--index", odd, "--copy-tags", "--overwrite", "-R", "@RG\\tID:x"};
    for (Object[] order : new Object[][] {{"--sort"}, {}}) {
      for (String name : List.of("odd.cram", "odd.bam")) {
        Run.inProcess(align, order, "--reads", reads, bare, "-o", dir.resolve(name)).succeeds();
      }
      assertThat(sortTags(view(fasta, dir.resolve("odd.cram"))))
          .isEqualTo(sortTags(samtools("view", dir.resolve("odd.bam"))));
    }
    List<String> lines = samtools("view", dir.resolve("odd.bam"));
    assertThat(lines).filteredOn(line -> line.contains("MD:Z:")).hasSize(5);
    assertThat(lines.get(0)).contains("MD:Z:50N0N0R0N46");

    Run.inProcess(align, "--reads", dir.resolve("odd.cram"), "-o", dir.resolve("again.bam"))
        .succeeds();
    assertThat(samtools("view", dir.resolve("again.bam"))).isEqualTo(lines);
  }

  @Test
  void cramOfEveryKindGivesTheRecordsOfItsReads() throws Exception {
    Path bam = alignPairs("first.bam", "-R", "@RG\\tID:x\\tSM:liver");
    List<String> expected = Written.lines(bam);
    Path cram = dir.resolve("in.cram");
    Path out = dir.resolve("out.sam");
    for (String kind : List.of("version=2.1", "version=3.0", "version=3.1,archive", "no_ref")) {
      samtools("view", "-T", sample.reference(), "-O", "cram," + kind, "-o", cram, bam);
      Run.inProcess(aligning(cram, out, "--interleaved", "--overwrite")).succeeds();
      assertThat(Written.lines(out)).as(kind).isEqualTo(expected);
    }
    Path sorted = dir.resolve("sorted.bam");
    align(sorted, "--sort").succeeds();
    samtools("view", "-T", sample.reference(), "-O", "cram,embed_ref=1", "-o", cram, sorted);
    Run.inProcess(aligning(cram, out, "--overwrite")).succeeds();
    assertThat(Written.lines(out).stream().sorted())
        .isEqualTo(Written.lines(sorted).stream().sorted().toList());
  }

  @Test
  void damagedCramAndCramOfAnotherReferenceAreRefused() throws IOException {
    Path cram = alignPairs("in.cram");
    byte[] whole = Files.readAllBytes(cram);
    Path bad = dir.resolve("bad.cram");
    Path out = dir.resolve("out.sam");
    for (int length : new int[] {10, 100, whole.length / 2, whole.length - 38, whole.length - 1}) {
      Run.inProcess(aligning(Files.write(bad, Arrays.copyOf(whole, length)), out))
          .isRefused("bad.cram: ", "truncated");
    }
    whole[whole.length / 3] ^= 1;
    Run.inProcess(aligning(Files.write(bad, whole), out)).isRefused("bad.cram: record ", "corrupt");

    Path other = dir.resolve("other.seine");
    Path fasta = Files.writeString(dir.resolve("other.fa"), ">c0\nACGT\n");
    Run.inProcess("index", "--reference", fasta, "-o", other).succeeds();
    Run.inProcess("align", "--index", other, "--reads", cram, "-o", out)
        .isRefused("in.cram: record 1", "another reference");
  }

  private static String fastq(String title, String bases) {
    return "@%s\n%s\n+\n%s\n".formatted(title, bases, "F".repeat(bases.length()));
  }

  /** CRAM keeps the read group apart, so it comes back last. */
  private static List<String> sortTags(List<String> lines) {
    return lines.stream()
        .map(line -> line.split("\t", -1))
        .map(
            fields -> {
              Arrays.sort(fields, 11, fields.length);
              return String.join("\t", fields);
            })
        .toList();
  }

  private Path alignPairs(String name, Object... more) {
    Path out = dir.resolve(name);
    align(out, "--mates", sample.mates(), "--split-size", "256k", more).succeeds();
    return out;
  }

  private static List<String> readBack(Path cram) throws IOException {
    try (SamReader reader =
        SamReaderFactory.makeDefault().referenceSequence(sample.reference()).open(cram)) {
      return reader.iterator().stream().map(SAMRecord::getSAMString).toList();
    }
  }

  private List<String> view(Path reference, Object... args) throws Exception {
    return samtools("view", "-T", reference, args);
  }

  private List<String> samtools(Object... args) throws IOException, InterruptedException {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .anyMatch(directory -> Files.isExecutable(Path.of(directory, "samtools"))),
        "samtools is not on the PATH");
    Path errors = dir.resolve("samtools.log");
    ProcessBuilder command = new ProcessBuilder(Run.words("samtools", args));
    // Without this, samtools would ask a public server for a contig that it cannot find.
    command.environment().put("REF_PATH", dir.toString());
    Process process = command.redirectError(errors.toFile()).start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(Files.readString(errors)).isZero();
    return out.lines().toList();
  }
}
