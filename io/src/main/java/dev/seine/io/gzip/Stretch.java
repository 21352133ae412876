package dev.seine.io.gzip;

import dev.seine.io.stream.BlockStream;
import dev.seine.io.stream.GzipStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/** Whole blocks of a gzip file, with what it takes to start reading there. */
public final class Stretch implements Serializable {
  private static final long serialVersionUID = 1L;

  private final long bit;

  /** Compressed, as thousands are held at once. */
  private final byte[] window;

  Members text;

  Stretch(long bit, byte[] window, Members text) {
    this.bit = bit;
    this.text = text;
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    deflater.setInput(window);
    deflater.finish();
    byte[] packed = new byte[2 * window.length];
    this.window = Arrays.copyOf(packed, deflater.deflate(packed));
    deflater.end();
  }

  /** The byte of the file in which it starts. */
  public long offset() {
    return bit / 8;
  }

  public long textLength() {
    return text.length();
  }

  /** The text from here to the end of the file, given the file from {@link #offset} on. */
  public InputStream open(InputStream stored) throws IOException {
    Inflater inflater = new Inflater();
    try {
      byte[] before = new byte[BlindInflater.WINDOW];
      inflater.setInput(window);
      inflater.inflate(before);
      return GzipStream.resuming(stored, (int) (bit % 8), before);
    } catch (DataFormatException e) {
      throw new IllegalStateException("a window is corrupt", e);
    } finally {
      inflater.end();
    }
  }

  /** Passes on what {@link #open} gives, and sums it. */
  public Summing summing(InputStream opened) {
    return new Summing(opened, text);
  }

  /** The CRCs of a stretch's text before the first end of a member, and after the last. */
  public record Sums(int head, int tail) implements Serializable {}

  /** Members that lie wholly in the stretch are checked by the stream beneath. */
  public static final class Summing extends BlockStream {
    private final InputStream in;
    private final Members text;
    private final CRC32 head = new CRC32();
    private final CRC32 tail = new CRC32();
    private long position;

    private Summing(InputStream in, Members text) {
      this.in = in;
      this.text = text;
    }

    @Override
    protected int readBlock(byte[] into, int offset, int length) throws IOException {
      int count = in.read(into, offset, length);
      if (text.firstEnd() == Members.NONE) {
        sum(head, 0, text.length(), into, offset, count);
      } else {
        sum(head, 0, text.firstEnd(), into, offset, count);
        sum(tail, text.lastEnd(), text.length(), into, offset, count);
      }
      position += Math.max(0, count);
      return count;
    }

    private void sum(CRC32 crc, long from, long to, byte[] bytes, int offset, int count) {
      long first = Math.max(from, position);
      long last = Math.min(to, position + count);
      if (first < last) {
        crc.update(bytes, offset + (int) (first - position), (int) (last - first));
      }
    }

    /** Once all of the stretch has been read. */
    public Sums sums() {
      return new Sums((int) head.getValue(), (int) tail.getValue());
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
