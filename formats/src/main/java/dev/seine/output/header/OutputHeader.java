package dev.seine.output.header;

import dev.seine.index.Contig;
import java.io.Serializable;
import java.util.HexFormat;
import java.util.List;

/**
 * What stands before the records.
 *
 * @param sorted whether the records are in coordinate order
 */
public record OutputHeader(
    List<Contig> contigs, ReadGroups readGroups, String version, String commandLine, boolean sorted)
    implements Serializable {

  public OutputHeader {
    contigs = List.copyOf(contigs);
  }

  /** With the groups that a user {@linkplain ReadGroups#given gave}. */
  public OutputHeader(
      List<Contig> contigs,
      List<ReadGroup> given,
      String version,
      String commandLine,
      boolean sorted) {
    this(contigs, ReadGroups.given(given), version, commandLine, sorted);
  }

  /** The header as SAM text, each line with its newline. */
  public String text() {
    StringBuilder text = new StringBuilder("@HD\tVN:1.6\t");
    text.append(sorted ? "SO:coordinate\n" : "SO:unsorted\tGO:query\n");
    for (Contig contig : contigs) {
      text.append("@SQ\tSN:").append(contig.name()).append("\tLN:").append(contig.length());
      text.append("\tM5:").append(contig.md5()).append('\n');
    }
    for (ReadGroup group : readGroups.distinct()) {
      text.append(group.line()).append('\n');
    }
    text.append("@PG\tID:seine\tPN:seine\tVN:").append(printable(version));
    if (!commandLine.isEmpty()) {
      text.append("\tCL:").append(printable(commandLine));
    }
    return text.append('\n').toString();
  }

  /** Escapes all but printable ASCII, so that no text can start a field or a line of its own. */
  static String printable(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= ' ' && c <= '~') {
        escaped.append(c);
      } else if (c == '\t') {
        escaped.append("\\t");
      } else if (c == '\n') {
        escaped.append("\\n");
      } else {
        escaped.append("\\u").append(HexFormat.of().toHexDigits(c));
      }
    }
    return escaped.toString();
  }
}
