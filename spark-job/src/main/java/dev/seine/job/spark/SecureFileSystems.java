package dev.seine.job.spark;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Under Kerberos, Spark gives executors tokens only for the default file system and for those that
 * a setting names.
 */
public final class SecureFileSystems {
  private static final String SETTING = "spark.kerberos.access.hadoopFileSystems";
  private static final String OLD_SETTING = "spark.yarn.access.hadoopFileSystems";

  /** Not object stores: one whose connector is missing would cost the others their tokens. */
  private static final Pattern ROOT =
      Pattern.compile("(?:-[-a-z]+=?)?((?:hdfs|s?webhdfs|viewfs|ofs|o3fs)://[^/,]+)");

  private SecureFileSystems() {}

  /**
   * That setting, with the file systems of the paths among these words added to what it names
   * already; nothing if they are all on the default file system.
   */
  public static Map<String, String> setting(List<String> words, Map<String, String> settings) {
    Set<String> roots = new LinkedHashSet<>();
    for (String word : words) {
      Matcher root = ROOT.matcher(word);
      if (root.lookingAt()) {
        roots.add(root.group(1));
      }
    }
    if (roots.isEmpty()) {
      return Map.of();
    }
    for (String named :
        settings.getOrDefault(SETTING, settings.getOrDefault(OLD_SETTING, "")).split(",", -1)) {
      roots.add(named.strip());
    }
    roots.remove("");
    return Map.of(SETTING, String.join(",", roots));
  }
}
