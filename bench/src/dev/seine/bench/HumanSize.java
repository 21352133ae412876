package dev.seine.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes a 3.1 G base reference from diverged copies of a real sequence, and reads with known
 * origins. A read is named {@code contig_position_strand_errors_number}, where the errors are those
 * planted in it, so its distance at its origin is at most that.
 */
final class HumanSize {
  private static final long BASES = 3_100_000_000L;
  private static final int CONTIGS = 24;
  private static final int READ_LENGTH = 150;
  private static final int MAX_ERRORS = 7;
  private static final int LINE = 60;

  /** Each stretch of this length draws its own divergence from the source. */
  private static final int STRETCH = 100_000;

  private final SplittableRandom random = new SplittableRandom(1);
  private final byte[] source;
  private int next;

  private HumanSize(byte[] source) {
    this.source = source;
  }

  /** Arguments: the source FASTA, the FASTA and the FASTQ to write, and the number of reads. */
  public static void main(String[] args) throws IOException {
    HumanSize genome;
    try (Stream<String> lines = Files.lines(Path.of(args[0]))) {
      String bases = lines.filter(line -> !line.startsWith(">")).collect(Collectors.joining());
      genome = new HumanSize(bases.getBytes(US_ASCII));
    }
    byte[] contig = new byte[(int) (BASES / CONTIGS) + 1];
    try (OutputStream fasta = create(args[1]);
        OutputStream fastq = create(args[2])) {
      for (int number = 1; number <= CONTIGS; number++) {
        genome.fill(contig);
        fasta.write((">chr" + number + "\n").getBytes(US_ASCII));
        for (int at = 0; at < contig.length; at += LINE) {
          fasta.write(contig, at, Math.min(LINE, contig.length - at));
          fasta.write('\n');
        }
        for (int read = number - 1; read < Integer.parseInt(args[3]); read += CONTIGS) {
          fastq.write(genome.read("chr" + number, contig, read).getBytes(US_ASCII));
        }
      }
    }
  }

  private static OutputStream create(String path) throws IOException {
    return new BufferedOutputStream(Files.newOutputStream(Path.of(path)), 1 << 20);
  }

  /** Of the stretches, 2% are exact copies, 3% differ by 1% and the rest by 5 to 15%. */
  private void fill(byte[] contig) {
    double divergence = 0;
    for (int at = 0; at < contig.length; at++) {
      if (at % STRETCH == 0) {
        double kind = random.nextDouble();
        divergence = kind < 0.02 ? 0 : kind < 0.05 ? 0.01 : random.nextDouble(0.05, 0.15);
      }
      byte base = source[next];
      double draw = base == 'N' ? 1 : random.nextDouble();
      // One change in ten is an insertion or a deletion.
      int taken = draw < divergence / 20 ? 0 : draw < divergence / 10 ? 2 : 1;
      contig[at] = draw < divergence ? other(base) : base;
      next = (next + taken) % source.length;
    }
  }

  private byte other(int base) {
    return (byte) "ACGT".charAt(("ACGT".indexOf(base) + 1 + random.nextInt(3)) % 4);
  }

  private String read(String name, byte[] contig, int number) {
    int start;
    String origin;
    do {
      start = random.nextInt(contig.length - READ_LENGTH - MAX_ERRORS);
      origin = new String(contig, start, READ_LENGTH + MAX_ERRORS, US_ASCII);
    } while (!origin.chars().allMatch(letter -> "ACGT".indexOf(letter) >= 0));
    // About one error a read, as from a sequencer; one read in fifty has any number up to k.
    int errors = 0;
    for (int base = 0; base < READ_LENGTH && errors < MAX_ERRORS; base++) {
      errors += random.nextInt(READ_LENGTH) == 0 ? 1 : 0;
    }
    errors = random.nextInt(50) == 0 ? random.nextInt(MAX_ERRORS + 1) : errors;
    StringBuilder bases = new StringBuilder(origin);
    for (int error = 0; error < errors; error++) {
      int at = random.nextInt(READ_LENGTH);
      switch (random.nextInt(20)) {
        case 0 -> bases.deleteCharAt(at);
        case 1 -> bases.insert(at, (char) other('A'));
        default -> bases.setCharAt(at, (char) other(bases.charAt(at)));
      }
    }
    bases.setLength(READ_LENGTH);
    boolean reverse = random.nextBoolean();
    if (reverse) {
      bases.reverse();
      for (int i = 0; i < READ_LENGTH; i++) {
        bases.setCharAt(i, "TGCA".charAt("ACGT".indexOf(bases.charAt(i))));
      }
    }
    String title = name + "_" + (start + 1) + "_" + (reverse ? 1 : 0) + "_" + errors + "_" + number;
    return "@" + title + "\n" + bases + "\n+\n" + "I".repeat(READ_LENGTH) + "\n";
  }
}
