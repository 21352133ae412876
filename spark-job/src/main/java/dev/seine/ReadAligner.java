package dev.seine;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.seine.align.Aligner;
import dev.seine.align.affine.Scoring;
import dev.seine.align.model.Alignment;
import dev.seine.align.model.ReadBatch;
import dev.seine.index.Contig;
import dev.seine.index.FmIndex;
import dev.seine.io.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Aligns reads in memory, without Spark. Not thread-safe: keep one for each thread. */
public final class ReadAligner {
  private static final int BATCH_READS = 2048;
  private static final String IUPAC = "ACGTRYSWKMBDHVN";

  private final List<Contig> contigs;
  private final Aligner aligner;
  private final ReadBatch batch = new ReadBatch();

  ReadAligner(FmIndex index, SearchSettings settings) {
    contigs = index.contigs();
    aligner = new Aligner(index, settings.options, settings.strategy);
  }

  /** The hits of one read, the primary first; none if it is unmapped. */
  public List<Hit> align(String bases) {
    return align(List.of(bases)).get(0);
  }

  /**
   * The hits of each read. This is several times as fast as one read at a time.
   *
   * @param reads IUPAC letters in either case, 10,000 at most in a read
   */
  public List<List<Hit>> align(List<String> reads) {
    return align(reads, List.of(), this::hit);
  }

  /**
   * The same with scores, and with qualities to trim by. Supplementary hits follow the primary.
   *
   * @param qualities Phred+33 characters for each read, or an empty list
   */
  public List<List<ScoredHit>> alignWithScores(List<String> reads, List<String> qualities) {
    if (!qualities.isEmpty() && qualities.size() != reads.size()) {
      throw new InputException(
          reads.size() + " reads but " + qualities.size() + " lines of qualities");
    }
    return align(
        reads,
        qualities,
        record ->
            new ScoredHit(
                hit(record),
                Scoring.of(record.cigar, record.distance),
                record.has(Alignment.SECONDARY) ? 0 : record.rivalScore,
                record.rescue != Alignment.NOT_RESCUED,
                record.has(Alignment.SUPPLEMENTARY)));
  }

  private <T> List<List<T>> align(
      List<String> reads, List<String> qualities, Function<Alignment, T> describe) {
    List<List<T>> hits = new ArrayList<>();
    for (int first = 0; first < reads.size(); first += BATCH_READS) {
      fill(reads.subList(first, Math.min(reads.size(), first + BATCH_READS)), qualities, first);
      aligner.align(
          batch,
          record -> {
            if (!record.has(Alignment.SECONDARY | Alignment.SUPPLEMENTARY)) {
              hits.add(new ArrayList<>());
            }
            if (!record.has(Alignment.UNMAPPED)) {
              hits.get(hits.size() - 1).add(describe.apply(record));
            }
          });
    }
    return hits;
  }

  private void fill(List<String> reads, List<String> qualities, int first) {
    int size = 0;
    for (String read : reads) {
      size += Math.min(read.length(), ReadBatch.MAX_READ_LENGTH);
    }
    byte[] data = new byte[qualities.isEmpty() ? size : 2 * size];
    batch.reset(data, false);
    int at = 0;
    for (String read : reads) {
      int number = first + batch.size() + 1;
      if (read.length() > ReadBatch.MAX_READ_LENGTH) {
        throw new InputException(
            "read " + number + " is longer than the limit of " + ReadBatch.MAX_READ_LENGTH);
      }
      batch.add(
          0, 0, 0, 0, at, read.length(), qualities.isEmpty() ? ReadBatch.NO_QUALITIES : size + at);
      if (!qualities.isEmpty()) {
        String given = qualities.get(number - 1);
        if (given.length() != read.length() || given.chars().anyMatch(c -> c < '!' || c > '~')) {
          throw new InputException("read " + number + ": each base needs one quality, from ! to ~");
        }
        System.arraycopy(given.getBytes(US_ASCII), 0, data, size + at, read.length());
      }
      for (int i = 0; i < read.length(); i++) {
        char upper = read.charAt(i) < 128 ? Character.toUpperCase(read.charAt(i)) : '?';
        char letter = upper == 'U' ? 'T' : upper == '.' ? 'N' : upper;
        if (IUPAC.indexOf(letter) < 0) {
          throw new InputException("read " + number + ": base " + (i + 1) + " is no IUPAC letter");
        }
        data[at++] = (byte) letter;
      }
    }
  }

  private Hit hit(Alignment record) {
    return new Hit(
        contigs.get(record.contig).name(),
        record.position,
        record.has(Alignment.REVERSE),
        record.cigar.toString(),
        record.distance,
        record.mappingQuality);
  }
}
