package dev.seine;

import dev.seine.align.Aligner;
import dev.seine.align.model.Alignment;
import dev.seine.align.model.ReadBatch;
import dev.seine.index.Contig;
import dev.seine.index.FmIndex;
import dev.seine.io.InputException;
import java.util.ArrayList;
import java.util.List;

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
    List<List<Hit>> hits = new ArrayList<>();
    for (int first = 0; first < reads.size(); first += BATCH_READS) {
      fill(reads.subList(first, Math.min(reads.size(), first + BATCH_READS)), first);
      aligner.align(batch, record -> collect(record, hits));
    }
    return hits;
  }

  private void fill(List<String> reads, int first) {
    int size = 0;
    for (String read : reads) {
      size += Math.min(read.length(), ReadBatch.MAX_READ_LENGTH);
    }
    byte[] data = new byte[size];
    batch.reset(data, false);
    int at = 0;
    for (String read : reads) {
      int number = first + batch.size() + 1;
      if (read.length() > ReadBatch.MAX_READ_LENGTH) {
        throw new InputException(
            "read " + number + " is longer than the limit of " + ReadBatch.MAX_READ_LENGTH);
      }
      batch.add(0, 0, 0, 0, at, read.length(), ReadBatch.NO_QUALITIES);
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

  private void collect(Alignment record, List<List<Hit>> hits) {
    if (!record.has(Alignment.SECONDARY)) {
      hits.add(new ArrayList<>());
    }
    if (!record.has(Alignment.UNMAPPED)) {
      hits.get(hits.size() - 1)
          .add(
              new Hit(
                  contigs.get(record.contig).name(),
                  record.position,
                  record.has(Alignment.REVERSE),
                  record.cigar.toString(),
                  record.distance,
                  record.mappingQuality));
    }
  }
}
