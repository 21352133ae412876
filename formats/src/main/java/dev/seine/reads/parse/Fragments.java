package dev.seine.reads.parse;

import dev.seine.io.InputException;
import dev.seine.reads.parse.RecordScanner.Text;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Steps through one input a fragment at a time: a single read, or two mates whose names it checks.
 * In an interleaved file, a read that the next is no mate of is a single read. Two files share one
 * buffer, a region each, so that a batch can point at both without a copy.
 */
public final class Fragments implements Closeable {
  public final RecordBounds first;

  /** Holds in paired input only. */
  final RecordBounds second;

  private final List<RecordScanner> scanners = new ArrayList<>();
  private final RecordScanner firstScanner;
  private final RecordScanner secondScanner;
  private final Decoding decoding;
  private boolean paired;

  // Where the last fragment of an interleaved file began.
  private long start;
  private long recordsBefore;

  /** Takes over one text, or those of the first and the second mates. */
  public Fragments(List<Text> texts, Decoding decoding, int region) {
    this.decoding = decoding;
    byte[] data = new byte[texts.size() * region];
    for (int i = 0; i < texts.size(); i++) {
      scanners.add(new RecordScanner(texts.get(i), data, i * region, (i + 1) * region));
    }
    firstScanner = scanners.get(0);
    secondScanner = scanners.get(texts.size() - 1);
    first = firstScanner.newBounds();
    second = secondScanner.newBounds();
    paired = texts.size() == 2;
  }

  /** Opens the text of each file of an input. */
  public interface Opener<T> {
    Text open(T file) throws IOException;
  }

  /** Opens the files, and leaves none open if one fails. */
  public static <T> Fragments open(List<T> files, Opener<T> opener, Decoding decoding)
      throws IOException {
    List<Text> texts = new ArrayList<>();
    try {
      for (T file : files) {
        texts.add(opener.open(file));
      }
      Fragments fragments = new Fragments(texts, decoding, RecordScanner.REGION);
      for (RecordScanner scanner : fragments.scanners) {
        scanner.passLeadIn();
      }
      return fragments;
    } catch (IOException | RuntimeException e) {
      for (Text text : texts) {
        text.stream().close();
      }
      throw e;
    }
  }

  /** Whether the last fragment is a pair. */
  boolean paired() {
    return paired;
  }

  /** One for each file. */
  public List<RecordScanner> scanners() {
    return scanners;
  }

  /** The bytes of text passed so far, in all files. */
  public long offset() {
    return firstScanner.offset() + (firstScanner == secondScanner ? 0 : secondScanner.offset());
  }

  public boolean needsRefill() {
    return firstScanner.needsRefill() || secondScanner.needsRefill();
  }

  public void refill() throws IOException {
    for (RecordScanner scanner : scanners) {
      scanner.refill();
    }
  }

  /** Whether no record is left; this may refill. */
  public boolean atEnd() throws IOException {
    if (needsRefill()) {
      refill();
    }
    return firstScanner.atEnd() && secondScanner.atEnd();
  }

  /** Finds the next fragment, if there is one. The buffer must not need a refill. */
  public boolean next() {
    if (decoding.interleaved()) {
      return nextInterleaved();
    }
    boolean found = firstScanner.next(first);
    if (!paired) {
      return found;
    }
    if (found != secondScanner.next(second)) {
      throw found ? withoutMate(first, second) : withoutMate(second, first);
    }
    if (found && !first.matchMate(second, decoding.marks())) {
      throw first.error("the files are out of step: " + second.file + " has " + second.describe());
    }
    return found;
  }

  private boolean nextInterleaved() {
    start = firstScanner.offset();
    recordsBefore = firstScanner.records();
    if (!firstScanner.next(first)) {
      return false;
    }
    long end = firstScanner.offset();
    paired = firstScanner.next(second) && first.matchMate(second, decoding.marks());
    if (!paired) {
      firstScanner.rewind(end, recordsBefore + 1);
    }
    return true;
  }

  /** Has the last fragment of an interleaved file found once more. */
  void putBack() {
    firstScanner.rewind(start, recordsBefore);
  }

  private static InputException withoutMate(RecordBounds present, RecordBounds absent) {
    return present.error(
        "it has no mate: the files are out of step, as %s ends after %d records"
            .formatted(absent.file, absent.number - 1));
  }

  @Override
  public void close() throws IOException {
    try {
      firstScanner.close();
    } finally {
      if (secondScanner != firstScanner) {
        secondScanner.close();
      }
    }
  }
}
