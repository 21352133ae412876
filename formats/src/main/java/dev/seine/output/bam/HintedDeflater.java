package dev.seine.output.bam;

import dev.seine.output.encode.Bytes;
import java.util.Arrays;

/**
 * DEFLATE (RFC 1951) without a search for matches: it tries only the distance that the caller hints
 * at, and runs of one byte. Hints decide the size of the output, never its correctness.
 *
 * <p>Written by hand because libdeflate spends its time hashing bases and qualities, which in
 * unsorted records hardly ever repeat. On 182 MB of records (250,000 pairs of the benchmark; best
 * of three on a core of an AMD EPYC) this takes 0.27 s, and libdeflate's level 1 through htsjdk
 * 1.06 s. The price is a file that is 30% larger: 112 MB against 87.
 */
final class HintedDeflater {
  /** The most bytes in a block: with its frame, even a stored one stays within BGZF's 64 KiB. */
  static final int MAX_INPUT = 0xff00;

  /** Room for the output while it is made: under two bytes for a literal, and the code tables. */
  static final int ROOM = 2 * MAX_INPUT + 1024;

  private static final int MAX_DISTANCE = 1 << 15;
  private static final int MAX_MATCH = 258;
  private static final int END_OF_BLOCK = 256;

  private final HuffmanCode literals = new HuffmanCode(286);
  private final HuffmanCode distances = new HuffmanCode(30);

  /** Pairs of position and distance, in order of position. */
  private int[] hints = new int[2048];

  private int hintsEnd;

  /** Triples of position, length and distance. A match is at least a word long. */
  private final int[] matches = new int[3 * (MAX_INPUT / 8)];

  private int matchesEnd;

  /** The input before this position is settled, as matches and literals. */
  private int matchedTo;

  /** Up to seven bits that wait to be written. */
  private long bits;

  private int bitCount;

  /** Says that the bytes from this position on may repeat those {@code distance} before. */
  void hint(int position, int distance) {
    if (distance > 0 && distance <= Math.min(position, MAX_DISTANCE)) {
      if (hintsEnd == hints.length) {
        hints = Arrays.copyOf(hints, 2 * hintsEnd);
      }
      hints[hintsEnd++] = position;
      hints[hintsEnd++] = distance;
    }
  }

  /** Appends a complete DEFLATE stream, which needs {@link #ROOM}, and forgets the hints. */
  void deflate(byte[] input, int length, Bytes out) {
    findMatches(input, length);
    literals.fit();
    distances.fit();
    int start = out.size;
    putTables(out);
    int at = 0;
    for (int i = 0; i < matchesEnd; i += 3) {
      putLiterals(input, at, matches[i], out);
      putMatch(matches[i + 1], matches[i + 2], out);
      at = matches[i] + matches[i + 1];
    }
    putLiterals(input, at, length, out);
    putCode(literals.codes[END_OF_BLOCK], out);
    putBits(0, -bitCount & 7, out);
    if (out.size - start > length) {
      out.size = start;
      putStored(input, length, out);
    }
  }

  private void findMatches(byte[] input, int length) {
    matchesEnd = 0;
    matchedTo = 0;
    int from = 1;
    int distance = 1;
    for (int i = 0; i < hintsEnd; i += 2) {
      probe(input, length, from, hints[i], distance);
      from = hints[i];
      distance = hints[i + 1];
    }
    probe(input, length, from, length, distance);
    hintsEnd = 0;
  }

  /** Compares a word at a time, and samples the literals of those that do not match. */
  private void probe(byte[] input, int length, int from, int to, int hint) {
    int[] counts = literals.counts;
    int end = Math.min(to, length - 7);
    int at = Math.max(from, matchedTo);
    while (at < end) {
      long word = Bytes.longAt(input, at);
      if (word == Bytes.longAt(input, at - hint)) {
        at = addMatch(input, length, at, hint);
      } else if (word == Bytes.longAt(input, at - 1)) {
        at = addMatch(input, length, at, 1);
      } else {
        counts[(int) word & 0xff] += 4;
        counts[(int) (word >>> 40) & 0xff] += 4;
        at += 8;
      }
    }
  }

  /** Widens the matching word at {@code at} both ways, and returns where the match ends. */
  private int addMatch(byte[] input, int length, int at, int distance) {
    int first = Math.max(Math.max(matchedTo, distance), at + 8 - MAX_MATCH);
    int from = at;
    while (from > first && input[from - 1] == input[from - 1 - distance]) {
      from--;
    }
    int last = Math.min(length, from + MAX_MATCH);
    int same = Arrays.mismatch(input, at, last, input, at - distance, last - distance);
    matchedTo = same < 0 ? last : at + same;
    matches[matchesEnd++] = from;
    matches[matchesEnd++] = matchedTo - from;
    matches[matchesEnd++] = distance;
    literals.counts[lengthSymbol(matchedTo - from)]++;
    distances.counts[slot(distance - 1, 1)]++;
    return matchedTo;
  }

  private static int lengthSymbol(int length) {
    return length == MAX_MATCH ? 285 : 257 + slot(length - 3, 2);
  }

  /** DEFLATE sends a number as a slot, given by its leading bits, and the bits below those. */
  private static int slot(int value, int precision) {
    int extra = extraBits(value, precision);
    return (extra << precision) + (value >>> extra);
  }

  private static int extraBits(int value, int precision) {
    return Math.max(0, 31 - Integer.numberOfLeadingZeros(value) - precision);
  }

  /** Opens a final block with its own codes, whose lengths are sent in four plain bits each. */
  private void putTables(Bytes out) {
    putBits(0b101, 3, out);
    putBits(literals.codes.length - 257, 5, out);
    putBits(distances.codes.length - 1, 5, out);
    putBits(19 - 4, 4, out);
    for (int i = 0; i < 19; i++) {
      // The first three are the symbols for repeated lengths, which go unused.
      putBits(i < 3 ? 0 : 4, 3, out);
    }
    for (HuffmanCode code : new HuffmanCode[] {literals, distances}) {
      for (int symbol = 0; symbol < code.codes.length; symbol++) {
        putBits(Integer.reverse(code.length(symbol)) >>> 28, 4, out);
      }
    }
  }

  private void putLiterals(byte[] input, int from, int to, Bytes out) {
    int[] codes = literals.codes;
    // The writer's state is held in locals here, or each step would wait for the last one's stores.
    byte[] target = out.array;
    int size = out.size;
    long waiting = bits;
    int count = bitCount;
    int at = from;
    for (; at < to - 3; at += 4) {
      int four = Bytes.intAt(input, at);
      int a = codes[four & 0xff];
      int b = codes[(four >>> 8) & 0xff];
      int c = codes[(four >>> 16) & 0xff];
      int d = codes[four >>> 24];
      // A shift looks at its low bits only, so a code serves as its own length.
      int front = (a >>> 8) | ((b >>> 8) << a);
      int back = (c >>> 8) | ((d >>> 8) << c);
      waiting |= (front | ((long) back << (a + b))) << count;
      count += (a + b + c + d) & 0xff;
      Bytes.setLong(target, size, waiting);
      size += count >>> 3;
      waiting >>>= count & ~7;
      count &= 7;
    }
    out.size = size;
    bits = waiting;
    bitCount = count;
    for (; at < to; at++) {
      putCode(codes[input[at] & 0xff], out);
    }
  }

  private void putMatch(int length, int distance, Bytes out) {
    putCode(literals.codes[lengthSymbol(length)], out);
    if (length < MAX_MATCH) {
      putExtra(length - 3, 2, out);
    }
    putCode(distances.codes[slot(distance - 1, 1)], out);
    putExtra(distance - 1, 1, out);
  }

  private void putExtra(int value, int precision, Bytes out) {
    int extra = extraBits(value, precision);
    putBits(value & ((1 << extra) - 1), extra, out);
  }

  private void putCode(int code, Bytes out) {
    putBits(code >>> 8, code & 0xff, out);
  }

  /** Appends up to 56 bits. */
  private void putBits(long value, int count, Bytes out) {
    long all = bits | (value << bitCount);
    int total = bitCount + count;
    out.putLow(all, total >>> 3);
    bits = all >>> (total & ~7);
    bitCount = total & 7;
  }

  private static void putStored(byte[] input, int length, Bytes out) {
    out.put(1);
    out.putShort(length);
    out.putShort(~length);
    out.put(input, 0, length);
  }
}
