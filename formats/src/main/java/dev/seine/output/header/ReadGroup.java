package dev.seine.output.header;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import dev.seine.io.InputException;
import dev.seine.io.Message;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One {@code @RG} header line.
 *
 * @param line the whole line, with real tabs and no newline
 */
public record ReadGroup(String id, String line) implements Serializable {
  /** Of a read that names none of its file's groups. Its records have no RG tag. */
  public static final ReadGroup NONE = new ReadGroup("", "");

  private static final String FIELD = "(?s)[A-Za-z][A-Za-z0-9]:.+";
  private static final String EXAMPLE = "'@RG\\tID:lane1\\tSM:sample\\tPL:ILLUMINA'";

  /** Stands in when no group is named: Picard and GATK want a group, a sample and a platform. */
  public static ReadGroup ofSample(String sample) {
    return new ReadGroup("1", "@RG\tID:1\tSM:" + OutputHeader.printable(sample) + "\tPL:OTHER");
  }

  /**
   * Takes over a line of an input's header, which has an ID. It gets this sample if it has none,
   * and loses PG, which would name a line that the new header does not have.
   */
  public static ReadGroup carried(String line, String sample) {
    Map<String, String> values = valuesOf(line);
    values.remove("PG");
    values.putIfAbsent("SM", OutputHeader.printable(sample));
    return of(values);
  }

  private static Map<String, String> valuesOf(String line) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String field : line.split("\t", -1)) {
      if (field.matches(FIELD)) {
        values.putIfAbsent(field.substring(0, 2), field.substring(3).replaceAll("\\p{Cntrl}", " "));
      }
    }
    return values;
  }

  private static ReadGroup of(Map<String, String> values) {
    StringBuilder line = new StringBuilder("@RG");
    values.forEach((tag, value) -> line.append('\t').append(tag).append(':').append(value));
    return new ReadGroup(requireNonNull(values.get("ID")), line.toString());
  }

  ReadGroup withId(String other) {
    Map<String, String> values = valuesOf(line);
    values.put("ID", other);
    return of(values);
  }

  /** Its sample and library (LB), if it names one: groups that share them share their inserts. */
  public Optional<List<String>> library() {
    Map<String, String> values = valuesOf(line);
    return Optional.ofNullable(values.get("LB"))
        .map(library -> List.of(values.getOrDefault("SM", ""), library));
  }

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
      if (!field.matches(FIELD)) {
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
    return of(values);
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
