package dev.seine.align;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.seine.align.model.ReadBatch;
import dev.seine.index.FmIndex;
import dev.seine.index.Reference;
import dev.seine.index.build.IndexBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A small reference that is hard to align to, and reads from it. */
record Genome(List<String> contigs, FmIndex index) {
  static Genome of(int sampling, List<String> contigs) {
    Reference.Builder builder = new Reference.Builder();
    for (int i = 0; i < contigs.size(); i++) {
      builder.startContig("c" + i);
      builder.append(contigs.get(i).getBytes(US_ASCII), 0, contigs.get(i).length());
    }
    return new Genome(contigs, IndexBuilder.build(builder.build(), sampling, 1, (s, done) -> {}));
  }

  /** Tandem repeats, diverged copies on both strands, N runs, IUPAC codes and tiny contigs. */
  static Genome random(Random random, int pieceLength) {
    List<String> contigs = new ArrayList<>();
    StringBuilder all = new StringBuilder(bases(random, pieceLength));
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      StringBuilder contig = new StringBuilder(bases(random, 1 + random.nextInt(4)));
      for (int piece = random.nextInt(10); piece > 0; piece--) {
        int length = 1 + random.nextInt(pieceLength);
        int from = random.nextInt(all.length());
        String copy = all.substring(from, Math.min(all.length(), from + 2 * length));
        String unit = bases(random, 1 + random.nextInt(5));
        String next =
            switch (random.nextInt(8)) {
              case 0 -> mutate(random, unit.repeat(1 + length / unit.length()), random.nextInt(3));
              case 1 -> "N".repeat(1 + random.nextInt(random.nextBoolean() ? 3 : length));
              case 2 -> "R";
              case 3, 4 -> mutate(random, copy, random.nextInt(4));
              case 5 -> Oracle.reverseComplement(mutate(random, copy, random.nextInt(3)));
              default -> bases(random, length);
            };
        contig.append(next);
        all.append(next);
      }
      contigs.add(contig.toString());
    }
    return of(1 << random.nextInt(4), contigs);
  }

  static String bases(Random random, int length) {
    StringBuilder bases = new StringBuilder();
    while (bases.length() < length) {
      bases.append("ACGT".charAt(random.nextInt(4)));
    }
    return bases.toString();
  }

  /** Errors of all kinds, often at the ends, at the borders of equal parts, or side by side. */
  static String mutate(Random random, String bases, int errors) {
    StringBuilder text = new StringBuilder(bases);
    boolean gaps = random.nextInt(3) > 0;
    int at = 0;
    for (int error = 0; error < errors && text.length() > 1; error++) {
      int parts = errors + 1 + random.nextInt(2);
      at =
          switch (random.nextInt(6)) {
            case 0 -> random.nextInt(3);
            case 1 -> text.length() - 1 - random.nextInt(3);
            case 2 -> text.length() * random.nextInt(parts) / parts - random.nextInt(2);
            case 3 -> at;
            default -> random.nextInt(text.length());
          };
      at = Math.max(0, Math.min(text.length() - 1, at));
      char letter = "ACGTACGTACGTN".charAt(random.nextInt(13));
      switch (gaps ? random.nextInt(3) : 0) {
        case 0 -> text.setCharAt(at, letter);
        case 1 -> text.insert(at, letter);
        default -> text.deleteCharAt(at);
      }
    }
    return text.toString();
  }

  /** A read of this length from either strand; it may overhang a contig or span two. */
  String read(Random random, int length, int errors) {
    String all = String.join("", contigs);
    int contig = random.nextInt(contigs.size());
    int edge = String.join("", contigs.subList(0, contig + random.nextInt(2))).length();
    int from =
        random.nextInt(3) > 0
            ? random.nextInt(all.length())
            : edge - (random.nextBoolean() ? length : 0) + random.nextInt(5) - 2;
    String padded = bases(random, length + 2) + all + bases(random, length + 2);
    String source = padded.substring(from + length + 2, from + 2 * length + 2);
    if (random.nextBoolean()) {
      source = source.replace('N', 'A');
    }
    String read = (mutate(random, source, errors) + bases(random, errors)).substring(0, length);
    return random.nextBoolean() ? read : Oracle.reverseComplement(read);
  }

  /** A batch of these reads; the first is read number {@code first} of its input. */
  static ReadBatch batch(List<String> reads, int first, boolean paired) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < reads.size(); i++) {
      text.append(String.format("r%05d", (first + i) / (paired ? 2 : 1))).append(reads.get(i));
    }
    ReadBatch batch = new ReadBatch();
    batch.reset(text.toString().getBytes(US_ASCII), paired);
    int at = 0;
    for (String read : reads) {
      batch.add(at, 6, 0, 0, at + 6, read.length(), ReadBatch.NO_QUALITIES);
      at += 6 + read.length();
    }
    return batch;
  }
}
