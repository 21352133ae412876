package dev.seine.output.parquet;

import static java.util.Objects.requireNonNull;

import dev.seine.output.encode.Tag;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The columns of a Parquet file: SAM's eleven fields, one for each of Seine's tags, and one that
 * holds the copied tags as text.
 *
 * @param number its place in the schema
 * @param unique whether its values hardly repeat, so that a dictionary would be built in vain
 */
public record Column(int number, String name, Kind kind, boolean required, boolean unique) {
  /** What a cell holds. A contig is a number on its way, and its name in the file. */
  public enum Kind {
    NUMBER,
    TEXT,
    CONTIG
  }

  private static final List<Column> ALL = new ArrayList<>();

  static final Column QNAME = add("qname", Kind.TEXT, true, true);
  static final Column FLAG = add("flag", Kind.NUMBER, true, false);
  static final Column RNAME = add("rname", Kind.CONTIG, false, false);
  static final Column POS = add("pos", Kind.NUMBER, true, true);
  static final Column MAPQ = add("mapq", Kind.NUMBER, true, false);
  static final Column CIGAR = add("cigar", Kind.TEXT, false, false);
  static final Column RNEXT = add("rnext", Kind.CONTIG, false, false);
  static final Column PNEXT = add("pnext", Kind.NUMBER, true, true);
  static final Column TLEN = add("tlen", Kind.NUMBER, true, false);
  static final Column SEQ = add("seq", Kind.TEXT, false, true);
  static final Column QUAL = add("qual", Kind.TEXT, false, true);

  private static final Map<Tag, Column> OF_TAG = new EnumMap<>(Tag.class);

  static {
    addTags(false);
  }

  static final Column TAGS = add("tags", Kind.TEXT, false, false);

  static {
    addTags(true);
  }

  private static void addTags(boolean ofScores) {
    for (Tag tag : Tag.values()) {
      if (tag.needsScores() == ofScores) {
        Kind kind = tag.numeric ? Kind.NUMBER : Kind.TEXT;
        OF_TAG.put(tag, add(tag.label.toLowerCase(Locale.ROOT), kind, false, false));
      }
    }
  }

  private static Column add(String name, Kind kind, boolean required, boolean unique) {
    Column column = new Column(ALL.size(), name, kind, required, unique);
    ALL.add(column);
    return column;
  }

  static Column of(Tag tag) {
    return requireNonNull(OF_TAG.get(tag));
  }

  /** The columns of a run. Those that only a run with scores has come last. */
  public static List<Column> all(boolean scored) {
    return List.copyOf(scored ? ALL : ALL.subList(0, TAGS.number + 1));
  }
}
