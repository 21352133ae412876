package dev.seine.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seine.index.Contig;
import dev.seine.io.InputException;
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
        throw new InputException("--read-group: two different groups have the ID " + group.id());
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

  ReadGroup readGroupOf(int input) {
    return readGroups.get(readGroups.size() == 1 ? 0 : input);
  }

  /** The header as a file of this format begins, before compression. */
  byte[] encode(Format format) {
    byte[] text = text().getBytes(UTF_8);
    if (format != Format.BAM) {
      return text;
    }
    Bytes bam = new Bytes(2 * text.length + 16);
    bam.put("BAM\1".getBytes(UTF_8));
    bam.putInt(text.length);
    bam.put(text);
    bam.putInt(contigs.size());
    for (Contig contig : contigs) {
      byte[] name = contig.name().getBytes(UTF_8);
      bam.putInt(name.length + 1);
      bam.put(name);
      bam.put(0);
      bam.putInt(contig.length());
    }
    return bam.toArray();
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
