package dev.seine.io;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Words for a user, which may name settings. A setting has one name, such as {@code max-errors};
 * whoever shows the message spells it as that user writes it.
 */
public final class Message implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Pattern FIELD = Pattern.compile("\\{([a-z0-9-]+)}|%,?[ds]");

  /** Text and settings in turns, text first and last. */
  private final String[] parts;

  private Message(List<String> parts) {
    this.parts = parts.toArray(String[]::new);
  }

  /**
   * Fills in a template, where {@code {name}} is a setting and {@code %s}, {@code %d} and {@code
   * %,d} take the values. A value stays text whatever it holds, unless it is a message itself.
   */
  public static Message of(String template, Object... values) {
    List<String> parts = new ArrayList<>(List.of(""));
    Matcher field = FIELD.matcher(template);
    int done = 0;
    for (int next = 0; field.find(); done = field.end()) {
      append(parts, template.substring(done, field.start()));
      if (field.group(1) != null) {
        append(parts, "", field.group(1), "");
      } else if (values[next++] instanceof Message inner) {
        append(parts, inner.parts);
      } else {
        append(parts, String.format(Locale.ROOT, field.group(), values[next - 1]));
      }
    }
    append(parts, template.substring(done));
    return new Message(parts);
  }

  /** Text that names no setting. */
  public static Message plain(String text) {
    return new Message(List.of(text));
  }

  private static void append(List<String> parts, String... more) {
    parts.add(parts.remove(parts.size() - 1) + more[0]);
    parts.addAll(List.of(more).subList(1, more.length));
  }

  /** The text, with each setting's name passed through {@code spelling}. */
  public String spell(UnaryOperator<String> spelling) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < parts.length; i++) {
      text.append(i % 2 == 0 ? parts[i] : spelling.apply(parts[i]));
    }
    return text.toString();
  }

  /** A setting as a Java caller knows it: {@code `maxErrors`}. */
  public static String inJava(String setting) {
    StringBuilder name = new StringBuilder(setting);
    for (int dash; (dash = name.indexOf("-")) >= 0; ) {
      name.deleteCharAt(dash).setCharAt(dash, Character.toUpperCase(name.charAt(dash)));
    }
    return "`" + name + "`";
  }

  /** The text for a Java caller. */
  @Override
  public String toString() {
    return spell(Message::inJava);
  }
}
