package dev.seine.cli.site;

import org.apache.hadoop.security.UserGroupInformation;

/**
 * A user id that is not in /etc/passwd, as containers often have. Java calls that user and its home
 * "?", and Hadoop's login, which Spark needs even in local mode, fails.
 */
public final class NamelessUser {
  private static final String UNKNOWN = "?";

  private NamelessUser() {}

  /** Gives such a user a name and a home, and does nothing for any other. */
  public static void logIn() {
    if (!UNKNOWN.equals(System.getProperty("user.name"))) {
      return;
    }
    // Not USER, which is often left over from whoever changed the id.
    String name = variable("HADOOP_USER_NAME", "seine");
    System.setProperty("user.name", name);
    if (UNKNOWN.equals(System.getProperty("user.home"))) {
      System.setProperty("user.home", variable("HOME", System.getProperty("java.io.tmpdir")));
    }
    UserGroupInformation.setLoginUser(UserGroupInformation.createRemoteUser(name));
  }

  private static String variable(String name, String otherwise) {
    String value = System.getenv(name);
    return value == null || value.isEmpty() ? otherwise : value;
  }
}
