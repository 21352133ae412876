package dev.seine.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Simulates pairs of a diploid sample as a sequencer leaves them: SNPs and indels of up to 40
 * bases, inserts of 300 ± 100 that read into TruSeq adapters, and a bad tail on 4% of the reads. A
 * pair is named after the two ends of its insert in the reference.
 *
 * <p>Arguments: a FASTA file of one contig, the region's start and end, the number of pairs, a
 * seed, and the prefix of the files to write.
 */
public final class DiploidSample {
  private static final int READ_LENGTH = 150;
  private static final List<String> ADAPTERS =
      List.of(
          "AGATCGGAAGAGCACACGTCTGAACTCCAGTCACATCACGATCTCGTATGCCGTCTTCTGCTTG",
          "AGATCGGAAGAGCGTCGTGTAGGGAAAGAGTGTAGATCTCGGTGGTCGCCGTATCATT");

  /** One copy of the region, with each base's position in the reference. */
  private static final class Haplotype {
    final StringBuilder bases = new StringBuilder();
    final int[] origins;

    Haplotype(int length) {
      origins = new int[length + length / 8];
    }

    void add(String letters, int origin) {
      for (int i = 0; i < letters.length(); i++) {
        origins[bases.length()] = origin;
        bases.append(letters.charAt(i));
      }
    }
  }

  private final Random random;
  private final List<Haplotype> haplotypes;

  private DiploidSample(int length, long seed) {
    random = new Random(seed);
    haplotypes = List.of(new Haplotype(length), new Haplotype(length));
  }

  public static void main(String[] args) throws IOException {
    List<String> lines = Files.readAllLines(Path.of(args[0]));
    String name = lines.get(0).substring(1).split("\\s", -1)[0];
    String contig = String.join("", lines.subList(1, lines.size())).toUpperCase(Locale.ROOT);
    int from = Integer.parseInt(args[1]);
    int to = Math.min(contig.length() - 50, Integer.parseInt(args[2]));
    DiploidSample sample = new DiploidSample(to - from, Long.parseLong(args[4]));
    try (Writer truth = Files.newBufferedWriter(Path.of(args[5] + ".vcf"));
        Writer first = Files.newBufferedWriter(Path.of(args[5] + "_1.fq"));
        Writer second = Files.newBufferedWriter(Path.of(args[5] + "_2.fq"))) {
      truth.write("##fileformat=VCFv4.2\n##contig=<ID=" + name + ">\n");
      truth.write("#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n");
      sample.mutate(name, contig, from, to, truth);
      for (int pair = Integer.parseInt(args[3]); pair > 0; ) {
        pair -= sample.sequence(pair, first, second) ? 1 : 0;
      }
    }
  }

  private void mutate(String name, String contig, int from, int to, Writer truth)
      throws IOException {
    for (int at = from; at < to; ) {
      String original = contig.substring(at, at + 1);
      String changed = original;
      double draw = original.equals("N") ? 1 : random.nextDouble();
      if (draw < 0.001) {
        changed = String.valueOf(other(original.charAt(0)));
      } else if (draw < 0.0014) {
        int[] longest = {0, 5, 15, 40};
        int kind = random.nextInt(3);
        int length = longest[kind] + 1 + random.nextInt(longest[kind + 1] - longest[kind]);
        if (random.nextBoolean()) {
          original = contig.substring(at, at + 1 + length);
        } else {
          changed += bases(length);
        }
      }
      // Carried by the first copy, the second, or both.
      int carriers = 0;
      if (!changed.equals(original)) {
        carriers = 1 + random.nextInt(3);
        truth.write("%s\t%d\t.\t%s\t%s\t.\t.\t.\n".formatted(name, at + 1, original, changed));
      }
      for (int copy = 0; copy < 2; copy++) {
        haplotypes.get(copy).add((carriers >> copy) % 2 == 1 ? changed : original, at + 1);
      }
      at += original.length();
    }
  }

  private boolean sequence(int number, Writer first, Writer second) throws IOException {
    Haplotype source = haplotypes.get(random.nextInt(2));
    int insert = Math.max(35, (int) (300 + 100 * random.nextGaussian()));
    int start = random.nextInt(source.bases.length() - insert);
    String forward = source.bases.substring(start, start + insert);
    if (forward.contains("N")) {
      return false;
    }
    StringBuilder reverse = new StringBuilder();
    for (int i = insert - 1; i >= 0; i--) {
      reverse.append("NTGCA".charAt(1 + "ACGT".indexOf(forward.charAt(i))));
    }
    String name = number + "_" + source.origins[start] + "_" + source.origins[start + insert - 1];
    boolean flipped = random.nextBoolean();
    write(name, (flipped ? reverse : forward) + ADAPTERS.get(0), first);
    write(name, (flipped ? forward : reverse) + ADAPTERS.get(1), second);
    return true;
  }

  private void write(String name, String template, Writer out) throws IOException {
    int good = random.nextInt(25) == 0 ? 50 + random.nextInt(90) : READ_LENGTH;
    StringBuilder bases = new StringBuilder();
    StringBuilder qualities = new StringBuilder();
    for (int i = 0; i < READ_LENGTH; i++) {
      // Past the adapter, a two-colour machine reads darkness as G.
      char base = i < template.length() ? template.charAt(i) : 'G';
      int quality = i < good ? 38 - random.nextInt(6 + i / 7) : 2 + random.nextInt(10);
      bases.append(random.nextDouble() < Math.pow(10, -quality / 10.0) ? other(base) : base);
      qualities.append((char) ('!' + quality));
    }
    out.write("@" + name + "\n" + bases + "\n+\n" + qualities + "\n");
  }

  private char other(char base) {
    return "ACGT".charAt(("ACGT".indexOf(base) + 1 + random.nextInt(3)) % 4);
  }

  private String bases(int length) {
    StringBuilder bases = new StringBuilder();
    random.ints(length, 0, 4).forEach(letter -> bases.append("ACGT".charAt(letter)));
    return bases.toString();
  }
}
