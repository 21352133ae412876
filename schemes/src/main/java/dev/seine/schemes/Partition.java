package dev.seine.schemes;

import java.io.Serializable;
import java.util.Arrays;

/** A pattern cut into consecutive parts, none of them empty. Immutable. */
public final class Partition implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Where each part starts, and then the pattern's length. */
  private final int[] starts;

  private Partition(int[] starts) {
    this.starts = starts;
  }

  /** The partition with these part sizes, from left to right. */
  public static Partition of(int... sizes) {
    if (sizes.length == 0) {
      throw new SchemeException("a partition needs at least one part");
    }
    int[] starts = new int[sizes.length + 1];
    for (int part = 0; part < sizes.length; part++) {
      if (sizes[part] < 1) {
        throw new SchemeException(
            "part "
                + (part + 1)
                + " of the partition has size "
                + sizes[part]
                + "; the least is 1");
      }
      starts[part + 1] = starts[part] + sizes[part];
      if (starts[part + 1] < 0) {
        throw new SchemeException("the partition is longer than " + Integer.MAX_VALUE + " letters");
      }
    }
    return new Partition(starts);
  }

  /** Reads sizes with commas between them, such as {@code 7,4,4,9}. */
  public static Partition parse(String text) {
    String[] fields = text.split(",", -1);
    int[] sizes = new int[fields.length];
    try {
      for (int part = 0; part < sizes.length; part++) {
        sizes[part] = Integer.parseInt(fields[part].strip());
      }
    } catch (NumberFormatException e) {
      throw new SchemeException(
          "the partition '" + text + "' is not auto, equal, optimal or part sizes such as 7,4,4,9",
          e);
    }
    return of(sizes);
  }

  /** Parts whose sizes differ by at most one, the longer ones last. */
  public static Partition equal(int length, int parts) {
    requireRoom(length, parts);
    int[] sizes = new int[parts];
    Arrays.fill(sizes, length / parts);
    Arrays.fill(sizes, parts - length % parts, parts, length / parts + 1);
    return of(sizes);
  }

  /** This partition stretched or shrunk in proportion, to a pattern of {@code length} letters. */
  public Partition scaledTo(int length) {
    int parts = parts();
    requireRoom(length, parts);
    int[] scaled = new int[parts + 1];
    for (int part = 1; part <= parts; part++) {
      int wanted = (int) Math.round((double) starts[part] * length / length());
      scaled[part] = Math.min(Math.max(wanted, scaled[part - 1] + 1), length - (parts - part));
    }
    return new Partition(scaled);
  }

  private static void requireRoom(int length, int parts) {
    if (parts < 1 || length < parts) {
      throw new SchemeException("cannot cut " + length + " letters into " + parts + " parts");
    }
  }

  public int parts() {
    return starts.length - 1;
  }

  public int size(int part) {
    return starts[part + 1] - starts[part];
  }

  /** The offset in the pattern of the part's first letter. */
  public int start(int part) {
    return starts[part];
  }

  /** The length of the pattern. */
  public int length() {
    return starts[parts()];
  }

  /** The sizes of all parts, in a new array. */
  public int[] sizes() {
    int[] sizes = new int[parts()];
    for (int part = 0; part < sizes.length; part++) {
      sizes[part] = size(part);
    }
    return sizes;
  }

  void requireFits(Scheme scheme, String name) {
    if (parts() != scheme.parts()) {
      throw new SchemeException(
          "the partition %s has %d parts, but %s has %d"
              .formatted(this, parts(), name, scheme.parts()));
    }
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Partition that && Arrays.equals(starts, that.starts);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(starts);
  }

  @Override
  public String toString() {
    return SchemeFile.join(sizes(), ",");
  }
}
