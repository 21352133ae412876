package dev.seine.schemes;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Schemes as text: a search a line, as π, L and U, with {@code #} comments.
 *
 * <ul>
 *   <li>The paper's notation counts parts from one: {@code 231 001 012}, or {@code (231,001,012)},
 *       or {@code 2,3,1 0,0,1 0,1,2}, which numbers above 9 need.
 *   <li>Braces count parts from zero, as other tools do: <code>{1,2,0} {0,0,1} {0,1,2}</code>.
 * </ul>
 */
public final class SchemeFile {
  /** The longest file read: room for a thousand searches of a thousand parts. */
  public static final int MAX_BYTES = 16 << 20;

  private static final String EXPECTED =
      "expected a search such as '231 001 012' or '{1,2,0} {0,0,1} {0,1,2}'";

  private SchemeFile() {}

  /**
   * Reads UTF-8 or UTF-16 with any line ends. It does not check coverage.
   *
   * @param name what errors call the file
   * @throws SchemeException naming the file, the line and the cause
   */
  public static Scheme read(String name, byte[] content) {
    if (content.length > MAX_BYTES) {
      throw new SchemeException(name + ": a scheme file may hold at most 16 MiB");
    }
    List<Search> searches = new ArrayList<>();
    int number = 0;
    for (String line : new String(content, charset(content)).lines().toList()) {
      number++;
      int comment = line.indexOf('#');
      String text = plain(comment < 0 ? line : line.substring(0, comment));
      if (text.isEmpty()) {
        continue;
      }
      try {
        Search search = search(text);
        if (!searches.isEmpty() && search.parts() != searches.get(0).parts()) {
          throw new SchemeException(
              "this search has %d parts, but the first has %d"
                  .formatted(search.parts(), searches.get(0).parts()));
        }
        searches.add(search);
      } catch (SchemeException e) {
        throw new SchemeException(name + ", line " + number + ": " + e.getMessage(), e);
      }
    }
    if (searches.isEmpty()) {
      throw new SchemeException(name + ": the file holds no search; " + EXPECTED);
    }
    return new Scheme(searches);
  }

  /** A file starts with an ASCII letter, so UTF-16 without a mark shows in its zero byte. */
  private static Charset charset(byte[] content) {
    if (content.length < 2) {
      return StandardCharsets.UTF_8;
    }
    if (content[0] == 0 || (content[0] == (byte) 0xFE && content[1] == (byte) 0xFF)) {
      return StandardCharsets.UTF_16BE;
    }
    boolean little = content[1] == 0 || (content[0] == (byte) 0xFF && content[1] == (byte) 0xFE);
    return little ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
  }

  /** Makes a blank of tabs, byte-order marks, DOS's end-of-file mark and typographers' spaces. */
  private static String plain(String line) {
    char[] letters = line.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      char c = letters[i];
      if (Character.isWhitespace(c)
          || Character.isSpaceChar(c)
          || Character.getType(c) == Character.FORMAT
          || c == 0x1A) {
        letters[i] = ' ';
      }
    }
    return new String(letters).strip();
  }

  static Search search(String line) {
    String text = plain(line);
    boolean braces = text.startsWith("{");
    List<String> fields = braces ? bracedFields(text) : paperFields(text);
    if (fields.size() != 3) {
      throw new SchemeException(EXPECTED + ", but found '" + excerpt(text) + "'");
    }
    // With one part there is no comma to show that 12 is twelve.
    boolean whole = braces || fields.get(0).length() == 1;
    int[] order = numbers(fields.get(0), whole);
    for (int step = 0; !braces && step < order.length; step++) {
      if (order[step]-- == 0) {
        throw new SchemeException("parts count from 1, or from 0 in braces: {1,2,0} {0,0,1} ...");
      }
    }
    return Search.of(order, numbers(fields.get(1), whole), numbers(fields.get(2), whole));
  }

  private static List<String> bracedFields(String text) {
    List<String> fields = new ArrayList<>();
    for (String rest = text; !rest.isEmpty(); ) {
      int close = rest.indexOf('}');
      if (close < 0 || rest.charAt(0) != '{' || fields.size() == 3) {
        return List.of();
      }
      fields.add(rest.substring(1, close));
      rest = rest.substring(close + 1).strip();
      rest = rest.startsWith(",") ? rest.substring(1).strip() : rest;
    }
    return fields;
  }

  private static List<String> paperFields(String text) {
    boolean bracketed = text.startsWith("(") && text.endsWith(")");
    String bare = bracketed ? text.substring(1, text.length() - 1) : text;
    List<String> fields = new ArrayList<>();
    StringBuilder field = new StringBuilder();
    for (String word : bare.split(" ", -1)) {
      field.append(word);
      if (!word.isEmpty() && !word.endsWith(",")) {
        fields.add(field.toString());
        field.setLength(0);
      }
    }
    if (field.length() > 0) {
      fields.add(field.toString());
    }
    return fields.size() == 1 ? List.of(fields.get(0).split(",", -1)) : fields;
  }

  private static int[] numbers(String field, boolean whole) {
    boolean commas = whole || field.indexOf(',') >= 0;
    String[] words = commas ? field.split(",", -1) : new String[field.length()];
    int[] numbers = new int[words.length];
    for (int i = 0; i < numbers.length; i++) {
      try {
        numbers[i] = Integer.parseInt(commas ? words[i].strip() : field.substring(i, i + 1));
      } catch (NumberFormatException e) {
        throw new SchemeException("'" + excerpt(field) + "' is not a list of numbers", e);
      }
      if (numbers[i] < 0 || numbers[i] > Catalogue.PIGEONHOLE.maxErrors() + 1) {
        throw new SchemeException("the number " + numbers[i] + " is out of range");
      }
    }
    return numbers;
  }

  /** Short and printable, since the file may be anything. */
  private static String excerpt(String text) {
    String start = text.length() > 40 ? text.substring(0, 40) + "..." : text;
    return start.replaceAll("[^ -~]", "?");
  }

  static String join(int[] numbers, String separator) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < numbers.length; i++) {
      text.append(i == 0 ? "" : separator).append(numbers[i]);
    }
    return text.toString();
  }
}
