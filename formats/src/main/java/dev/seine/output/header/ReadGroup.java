package dev.seine.output.header;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.seine.io.InputException;
import dev.seine.io.Message;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One {@code @RG} header line.
 *
 * @param line the whole line, with real tabs and no newline
 */
public record ReadGroup(String id, String line) implements Serializable {
  /** Stands in when the user names none: Picard and GATK want a group, a sample and a platform. */
  static final ReadGroup DEFAULT = new ReadGroup("1", "@RG\tID:1\tSM:unknown\tPL:OTHER");

  private static final String EXAMPLE = "'@RG\\tID:lane1\\tSM:sample\\tPL:ILLUMINA'";

  /**
   * Reads a line as {@code bwa mem -R} takes it: fields are parted by tabs or by {@code \t}. A
   * missing SM, which htsjdk refuses, is filled in with the ID.
   */
  public static ReadGroup parse(String text) {
    String[] fields = unescape(text).split("\t", -1);
    if (!fields[0].equals("@RG")) {
      throw fault(text, "it must start with @RG and a tab, as in " + EXAMPLE);
    }
    Map<String, String> values = new LinkedHashMap<>();
    for (int i = 1; i < fields.length; i++) {
      String field = fields[i];
      if (field.isEmpty()) {
        continue;
      }
      if (!field.matches("(?s)[A-Za-z][A-Za-z0-9]:.+")) {
        throw fault(text, "field " + i + " is not a two-letter tag, a colon and a value");
      }
      String tag = field.substring(0, 2);
      String value = field.substring(3);
      if (value.chars().anyMatch(Character::isISOControl)) {
        throw fault(text, tag + " holds a control character");
      }
      if (!tag.equals("DS") && !US_ASCII.newEncoder().canEncode(value)) {
        throw fault(text, tag + " must be ASCII; SAM allows other letters in DS only");
      }
      if (values.put(tag, value) != null) {
        throw fault(text, tag + " is given twice");
      }
    }
    String id = values.get("ID");
    if (id == null) {
      throw fault(text, "it has no ID, as in " + EXAMPLE);
    }
    values.putIfAbsent("SM", id);
    StringBuilder line = new StringBuilder("@RG");
    values.forEach((tag, value) -> line.append('\t').append(tag).append(':').append(value));
    return new ReadGroup(id, line.toString());
  }

  private static String unescape(String text) {
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (text.startsWith("\\t", i)) {
        plain.append('\t');
        i++;
      } else if (text.startsWith("\\\\", i)) {
        plain.append('\\');
        i++;
      } else {
        plain.append(text.charAt(i));
      }
    }
    return plain.toString();
  }

  private static InputException fault(String text, String cause) {
    return new InputException(
        Message.of("{read-group} '%s': %s", OutputHeader.printable(text), cause));
  }
}
