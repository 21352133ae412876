package dev.seine.align.model;

import java.util.Arrays;

/** A reusable CIGAR of M, I and D, each element packed as in BAM: {@code length << 4 | op}. */
public final class Cigar {
  public static final int MATCH = 0;
  public static final int INSERTION = 1;
  public static final int DELETION = 2;

  private int[] elements = new int[8];
  private int size;
  private int referenceLength;

  public void clear() {
    size = 0;
    referenceLength = 0;
  }

  /** Appends {@code length} of {@code op}, joined to the last element if that has the same op. */
  public void add(int op, int length) {
    if (op != INSERTION) {
      referenceLength += length;
    }
    if (size > 0 && op(size - 1) == op) {
      elements[size - 1] += length << 4;
      return;
    }
    if (size == elements.length) {
      elements = Arrays.copyOf(elements, 2 * size);
    }
    elements[size++] = (length << 4) | op;
  }

  public int size() {
    return size;
  }

  public int element(int i) {
    return elements[i];
  }

  public int op(int i) {
    return elements[i] & 15;
  }

  public int length(int i) {
    return elements[i] >>> 4;
  }

  /** The number of reference bases it spans. */
  public int referenceLength() {
    return referenceLength;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < size; i++) {
      text.append(length(i)).append("MID".charAt(op(i)));
    }
    return size == 0 ? "*" : text.toString();
  }
}
