package dev.seine.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import htsjdk.samtools.util.SequenceUtil;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;

/**
 * A seeded reference with a repeat, and pairs from it. A pair is named {@code pN_CONTIG_POSITION}
 * after its first mate's origin. Every 25th pair is random, and named {@code pN_none_0}.
 */
record Sample(Path reference, Path reads, Path mates) {
  static final int PAIRS = 1500;
  static final int MAPPED_PAIRS = PAIRS - PAIRS / 25;

  /** Cuts the file of reads into 11 splits. */
  static final String SPLIT_SIZE = "32k";

  private static final int LENGTH = 100;

  static Sample write(Path dir) throws IOException {
    Random random = new Random(5);
    String repeat = bases(random, 500);
    String[] contigs = new String[2];
    StringBuilder fasta = new StringBuilder();
    for (int contig = 0; contig < contigs.length; contig++) {
      contigs[contig] = bases(random, 20_000) + repeat + bases(random, 10_000);
      fasta.append(">c" + contig + "\n" + contigs[contig] + "\n");
    }
    StringBuilder reads = new StringBuilder();
    StringBuilder mates = new StringBuilder();
    for (int pair = 1; pair <= PAIRS; pair++) {
      int contig = random.nextInt(contigs.length);
      int start = random.nextInt(contigs[contig].length() - 400);
      int insert = 280 + random.nextInt(40);
      boolean lost = pair % 25 == 0;
      String fragment =
          lost ? bases(random, insert) : contigs[contig].substring(start, start + insert);
      String name = "p" + pair + (lost ? "_none_0" : "_c" + contig + "_" + (start + 1));
      reads.append(record(name + "/1", fragment, random));
      mates.append(record(name + "/2", SequenceUtil.reverseComplement(fragment), random));
    }
    return new Sample(
        Files.writeString(dir.resolve("reference.fa"), fasta),
        Files.writeString(dir.resolve("reads_1.fq"), reads),
        Files.writeString(dir.resolve("reads_2.fq"), mates));
  }

  private static String record(String name, String fragment, Random random) {
    char[] read = fragment.substring(0, LENGTH).toCharArray();
    read[20 + random.nextInt(60)] = "ACGT".charAt(random.nextInt(4));
    return "@" + name + "\n" + new String(read) + "\n+\n" + "@".repeat(50) + "5".repeat(50) + "\n";
  }

  static String bases(Random random, int length) {
    StringBuilder bases = new StringBuilder();
    random.ints(length, 0, 4).forEach(letter -> bases.append("ACGT".charAt(letter)));
    return bases.toString();
  }

  static Path gzip(Path file) throws IOException {
    Path packed = file.resolveSibling(file.getFileName() + ".gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      Files.copy(file, out);
    }
    return packed;
  }

  /** The reads, with one quality too few in these records, counted from 1. */
  Path damaged(Path file, int... records) throws IOException {
    List<String> lines = Files.readAllLines(reads, UTF_8);
    for (int record : records) {
      lines.set(4 * record - 1, lines.get(4 * record - 1).substring(1));
    }
    return Files.write(file, lines, UTF_8);
  }
}
