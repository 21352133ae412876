package dev.seine.io.gzip;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins the ranges of one gzip file, in order, into stretches that can each be read alone. */
public final class GzipMap {
  /** CRC-32's polynomial, with x^0 as the highest bit. */
  private static final int POLYNOMIAL = 0xedb88320;

  private static final int ONE = 1 << 31;

  private final long leastText;
  private final List<Stretch> stretches = new ArrayList<>();
  private byte[] window = new byte[BlindInflater.WINDOW];
  private long nextBit = -1;
  private boolean broken;

  /** A stretch holds at least so many bytes of text, unless the whole file does not. */
  public GzipMap(long leastText) {
    this.leastText = leastText;
  }

  /** Takes the next range. Its guessed start counts only if the one before ended exactly there. */
  public void add(@Nullable GzipRange range) {
    if (range != null && range.steps.isEmpty()) {
      return;
    }
    if (range == null || broken || (nextBit >= 0 && range.startBit != nextBit)) {
      broken = true;
      return;
    }
    byte[] first = window;
    nextBit = range.startBit;
    for (GzipRange.Step step : range.steps) {
      Stretch last = stretches.isEmpty() ? null : stretches.get(stretches.size() - 1);
      if (last != null && Math.min(last.textLength(), step.text().length()) < leastText) {
        last.text = last.text.then(step.text());
      } else {
        stretches.add(new Stretch(nextBit, window, step.text()));
      }
      nextBit = step.endBit();
      window = resolve(step.window(), first);
    }
  }

  private static byte[] resolve(char[] symbols, byte[] first) {
    byte[] bytes = new byte[symbols.length];
    for (int i = 0; i < bytes.length; i++) {
      int symbol = symbols[i];
      bytes[i] =
          symbol < BlindInflater.UNKNOWN ? (byte) symbol : first[symbol - BlindInflater.UNKNOWN];
    }
    return bytes;
  }

  /** The whole file, once all ranges are added; null if it must be read from its start. */
  public @Nullable List<Stretch> stretches() {
    return broken || nextBit != GzipRange.END_OF_FILE ? null : stretches;
  }

  /** Whether each member that spans stretches has its CRC and length, given each one's sums. */
  public static boolean isIntact(List<Stretch> stretches, List<Stretch.Sums> sums) {
    int crc = 0;
    long length = 0;
    for (int i = 0; i < stretches.size(); i++) {
      Members text = stretches.get(i).text;
      long head = text.firstEnd() == Members.NONE ? text.length() : text.firstEnd();
      crc = shift(crc, head) ^ sums.get(i).head();
      length += head;
      if (text.firstEnd() != Members.NONE) {
        if (text.trailer() != (length << 32 | Integer.toUnsignedLong(crc))) {
          return false;
        }
        crc = sums.get(i).tail();
        length = text.length() - text.lastEnd();
      }
    }
    return true;
  }

  /** A CRC is linear: that of A and B together is that of A times x^(B's bits), plus that of B. */
  private static int shift(int crc, long bytes) {
    int shifted = crc;
    int power = ONE >>> 8;
    for (long rest = bytes; rest > 0; rest >>>= 1, power = multiply(power, power)) {
      shifted = (rest & 1) == 0 ? shifted : multiply(shifted, power);
    }
    return shifted;
  }

  private static int multiply(int one, int other) {
    int product = 0;
    int term = other;
    for (int rest = one; rest != 0; rest <<= 1) {
      product ^= rest < 0 ? term : 0;
      term = (term >>> 1) ^ ((term & 1) == 0 ? 0 : POLYNOMIAL);
    }
    return product;
  }
}
