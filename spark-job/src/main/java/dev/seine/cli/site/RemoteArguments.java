package dev.seine.cli.site;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Carries a command's words to a driver on YARN. YARN joins them into one line of shell, in which
 * it expands double braces and names in angle brackets, reads them in the node's locale, and cannot
 * pass 128 KiB. Words that would suffer go as Spark settings instead, which travel in a file.
 */
public final class RemoteArguments {
  private static final String SETTING = "spark.seine.argument.";
  private static final Pattern ALTERED = Pattern.compile("\\{\\{|}}|[<`]|[^\\t -~]|^$");
  private static final int LONGEST_LINE = 32 << 10;

  private RemoteArguments() {}

  /** The settings that stand for the words, or none if the words can go as they are. */
  public static Map<String, String> asSettings(List<String> words) {
    Map<String, String> settings = new LinkedHashMap<>();
    if (String.join(" ", words).length() > LONGEST_LINE
        || words.stream().anyMatch(word -> ALTERED.matcher(word).find())) {
      words.forEach(word -> settings.put(SETTING + settings.size(), word));
    }
    return settings;
  }

  /** The words that these settings stand for, if any. */
  public static List<String> fromSettings(Map<String, String> settings) {
    List<String> words = new ArrayList<>();
    while (settings.containsKey(SETTING + words.size())) {
      words.add(settings.get(SETTING + words.size()));
    }
    return words;
  }
}
