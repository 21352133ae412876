package dev.seine.align.model;

import java.util.Arrays;

/** A reusable CIGAR of M, I, D and S, each element packed as in BAM: {@code length << 4 | op}. */
public final class Cigar {
  public static final int MATCH = 0;
  public static final int INSERTION = 1;
  public static final int DELETION = 2;
  public static final int SOFT_CLIP = 4;

  private int[] elements = new int[8];
  private int size;
  private int referenceLength;

  public void clear() {
    size = 0;
    referenceLength = 0;
  }

  /** Appends {@code length} of {@code op}, joined to the last element if that has the same op. */
  public void add(int op, int length) {
    if (spansReference(op)) {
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

  /** Appends all of another. */
  public void add(Cigar other) {
    for (int i = 0; i < other.size; i++) {
      add(other.op(i), other.length(i));
    }
  }

  /** Puts soft clips of these lengths, which may be 0, round it. */
  public void clip(int before, int after) {
    if (before > 0) {
      add(SOFT_CLIP, before);
      System.arraycopy(elements, 0, elements, 1, size - 1);
      elements[0] = (before << 4) | SOFT_CLIP;
    }
    if (after > 0) {
      add(SOFT_CLIP, after);
    }
  }

  public static boolean spansReference(int op) {
    return op == MATCH || op == DELETION;
  }

  public char letter(int i) {
    return "MIDNS".charAt(op(i));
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
      text.append(length(i)).append(letter(i));
    }
    return size == 0 ? "*" : text.toString();
  }
}
