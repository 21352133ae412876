package dev.seine.output.encode;

import org.jspecify.annotations.Nullable;

/** The optional fields that Seine writes itself, in the order they stand in a record. */
public enum Tag {
  DISTANCE("NM", 'i'),
  MISMATCHES("MD", 'Z'),
  HITS("NH", 'i'),
  HITS_FOUND("ZH", 'i'),
  MATE_CIGAR("MC", 'Z'),
  MATE_MAPPING_QUALITY("MQ", 'i'),
  MATE_SCORE("ms", 'i'),
  PARTNER_POSITION("ZP", 'i'),
  READ_GROUP("RG", 'Z'),
  SCORE("AS", 'i'),
  RIVAL_SCORE("XS", 'i'),
  OTHER_PARTS("SA", 'Z'),
  RESCUE("ZR", 'i');

  private static final Tag[] ALL = values();

  public final String label;
  public final boolean numeric;

  /** The two letters as a little-endian number. */
  public final int code;

  /** The six bytes before the value in SAM, from the tab on, as a little-endian number. */
  public final long samPrefix;

  Tag(String label, char type) {
    this.label = label;
    numeric = type == 'i';
    code = label.charAt(0) | (label.charAt(1) << 8);
    samPrefix = '\t' | (code << 8) | (':' << 24) | ((long) type << 32) | ((long) ':' << 40);
  }

  /** Whether only a run with scores writes it. */
  public boolean needsScores() {
    return compareTo(SCORE) >= 0;
  }

  /** The tag whose two letters stand here, or null if it is not one of Seine's. */
  static @Nullable Tag at(byte[] text, int at) {
    int code = text[at] | (text[at + 1] << 8);
    for (Tag tag : ALL) {
      if (tag.code == code) {
        return tag;
      }
    }
    return null;
  }
}
