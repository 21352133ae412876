package dev.seine.reads.parse;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.seine.align.model.ReadBatch;
import dev.seine.io.Message;
import dev.seine.io.Quoting;
import org.jspecify.annotations.Nullable;

/**
 * Checks the letters of found records, normalises them where they lie, and adds them to a batch.
 */
public final class RecordCleaner {
  public static final int PHRED64_ZERO = '@';

  /** The lowest character of the Solexa scale, which shares the offset of Phred+64. */
  public static final int SOLEXA_LOWEST = ';';

  /** The Phred scores of the Solexa scores -5 to 9; from 10 on, the scales agree. */
  private static final byte[] LOW_SOLEXA = {1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 7, 8, 9, 10};

  /** The clean letter for each byte that is a base, else 0. */
  private static final byte[] BASES = new byte[256];

  static {
    for (byte letter : "ACGTURYSWKMBDHVN".getBytes(US_ASCII)) {
      BASES[letter] = letter == 'U' ? (byte) 'T' : letter;
      BASES[Character.toLowerCase(letter)] = BASES[letter];
    }
    BASES['.'] = 'N';
  }

  private final boolean phred64;
  private final @Nullable CommentTags tags;

  public RecordCleaner(Decoding decoding) {
    phred64 = decoding.phred64();
    tags = decoding.copyTags() ? new CommentTags() : null;
  }

  public void add(RecordBounds record, ReadBatch batch) {
    byte[] data = record.data;
    int length = record.length;
    if (record.basesEnd - record.bases != length) {
      joinLines(data, record.bases, record.basesEnd);
    }
    if (!ByteScan.allAcgt(data, record.bases, record.bases + length)) {
      cleanBases(record);
    }
    if (record.qualities != ReadBatch.NO_QUALITIES) {
      if (record.qualitiesEnd - record.qualities != length) {
        joinLines(data, record.qualities, record.qualitiesEnd);
      }
      if (!ByteScan.allGraphic(data, record.qualities, record.qualities + length)) {
        checkQualities(record);
      }
      if (phred64 && record.syntax.isFastq()) {
        convertPhred64(record);
      }
    }
    int label = record.syntax == Syntax.BAM_TEXT ? label(record) : 0;
    batch.add(
        record.name,
        joinName(record),
        record.nameEnd + 1,
        tags == null ? 0 : tags.gather(record),
        record.bases,
        length,
        record.qualities);
    batch.label(label >>> 1, (label & 1) != 0);
  }

  private static int label(RecordBounds record) {
    int label = 0;
    for (int at = record.nameEnd + 1; at < record.titleEnd && record.data[at] != '\t'; at++) {
      label = 10 * label + record.data[at] - '0';
    }
    return label;
  }

  /** Closes the gap that a mate's mark leaves, and returns the name's length. */
  private static int joinName(RecordBounds record) {
    int tailLength = record.tailEnd - record.tail;
    if (tailLength > 0) {
      System.arraycopy(record.data, record.tail, record.data, record.stemEnd, tailLength);
    }
    return record.stemEnd - record.name + tailLength;
  }

  private static void joinLines(byte[] data, int from, int to) {
    int joined = from;
    for (int line = from; line < to; ) {
      int next = ByteScan.lineEnd(data, line, to);
      int end = next;
      while (end > line && RecordScanner.isBlank(data[end - 1])) {
        end--;
      }
      System.arraycopy(data, line, data, joined, end - line);
      joined += end - line;
      line = next + 1;
    }
  }

  private static void cleanBases(RecordBounds record) {
    byte[] data = record.data;
    for (int i = 0; i < record.length; i++) {
      byte given = data[record.bases + i];
      byte clean = BASES[given & 0xff];
      if (clean == 0) {
        throw record.error("illegal character " + Quoting.character(given) + " at base " + (i + 1));
      }
      data[record.bases + i] = clean;
    }
  }

  private static void checkQualities(RecordBounds record) {
    for (int i = 0; i < record.length; i++) {
      byte quality = record.data[record.qualities + i];
      if (!ByteScan.isGraphic(quality)) {
        throw record.error(
            "illegal character " + Quoting.character(quality) + " at quality " + (i + 1));
      }
    }
  }

  private static void convertPhred64(RecordBounds record) {
    byte[] data = record.data;
    int agreeFrom =
        record.syntax == Syntax.SOLEXA_FASTQ ? SOLEXA_LOWEST + LOW_SOLEXA.length : PHRED64_ZERO;
    for (int at = record.qualities; at < record.qualities + record.length; at++) {
      byte given = data[at];
      if (given < SOLEXA_LOWEST) {
        throw record.error(
            Message.of(
                "the quality %s is not Phred+64; leave out {phred64}", Quoting.character(given)));
      }
      int score = given < agreeFrom ? LOW_SOLEXA[given - SOLEXA_LOWEST] : given - PHRED64_ZERO;
      data[at] = (byte) ('!' + score);
    }
  }
}
