package dev.seine.output.header;

import dev.seine.index.Contig;
import dev.seine.io.InputException;
import dev.seine.io.Message;
import java.io.Serializable;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/**
 * What stands before the records.
 *
 * @param readGroups none for the default group, one for all inputs, or one for each input
 * @param sorted whether the records are in coordinate order
 */
public record OutputHeader(
    List<Contig> contigs,
    List<ReadGroup> readGroups,
    String version,
    String commandLine,
    boolean sorted)
    implements Serializable {

  public OutputHeader {
    contigs = List.copyOf(contigs);
    readGroups = readGroups.isEmpty() ? List.of(ReadGroup.DEFAULT) : List.copyOf(readGroups);
    Map<String, String> lines = new HashMap<>();
    for (ReadGroup group : readGroups) {
      String other = lines.put(group.id(), group.line());
      if (other != null && !other.equals(group.line())) {
        throw new InputException(
            Message.of("{read-group}: two different groups have the ID %s", group.id()));
      }
    }
  }

  /** The header as SAM text, each line with its newline. */
  public String text() {
    StringBuilder text = new StringBuilder("@HD\tVN:1.6\t");
    text.append(sorted ? "SO:coordinate\n" : "SO:unsorted\tGO:query\n");
    for (Contig contig : contigs) {
      text.append("@SQ\tSN:").append(contig.name()).append("\tLN:").append(contig.length());
      text.append("\tM5:").append(contig.md5()).append('\n');
    }
    LinkedHashSet<String> lines = new LinkedHashSet<>();
    for (ReadGroup group : readGroups) {
      if (lines.add(group.line())) {
        text.append(group.line()).append('\n');
      }
    }
    text.append("@PG\tID:seine\tPN:seine\tVN:").append(printable(version));
    if (!commandLine.isEmpty()) {
      text.append("\tCL:").append(printable(commandLine));
    }
    return text.append('\n').toString();
  }

  public ReadGroup readGroupOf(int input) {
    return readGroups.get(readGroups.size() == 1 ? 0 : input);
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
