package dev.seine.io.path;

import dev.seine.io.InputException;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.util.VersionInfo;

/** Hadoop's connectors to object stores: their settings, and what to say when one is missing. */
public final class Connectors {
  private static final String S3A = "org.apache.hadoop.fs.s3a.S3AFileSystem";

  private Connectors() {}

  /** Hadoop's configuration files, with the usual {@code AWS_*} variables over them. */
  public static Configuration configuration() {
    Configuration conf = new Configuration();
    addDefaults(conf);
    s3Address().forEach(conf::set);
    if (!variable("AWS_ACCESS_KEY_ID").isEmpty() && !variable("AWS_SECRET_ACCESS_KEY").isEmpty()) {
      conf.set("fs.s3a.access.key", variable("AWS_ACCESS_KEY_ID"));
      conf.set("fs.s3a.secret.key", variable("AWS_SECRET_ACCESS_KEY"));
      conf.set("fs.s3a.session.token", variable("AWS_SESSION_TOKEN"));
    } else if (!variable("AWS_PROFILE").isEmpty()) {
      // Hadoop reads this name as that of whichever AWS library it has.
      conf.set(
          "fs.s3a.aws.credentials.provider",
          "com.amazonaws.auth.profile.ProfileCredentialsProvider");
    }
    return conf;
  }

  /** The Hadoop settings that stand for the variables which say where S3 is. None is a secret. */
  public static Map<String, String> s3Address() {
    Map<String, String> settings = new TreeMap<>();
    String endpoint = variable("AWS_ENDPOINT_URL_S3", "AWS_ENDPOINT_URL");
    if (!endpoint.isEmpty()) {
      settings.put("fs.s3a.endpoint", endpoint);
      // A site's own server seldom has a host name for each bucket.
      settings.put("fs.s3a.path.style.access", "true");
    }
    String region = variable("AWS_REGION", "AWS_DEFAULT_REGION");
    if (!region.isEmpty()) {
      settings.put("fs.s3a.endpoint.region", region);
    }
    return settings;
  }

  /** Adds what the site has left open. */
  public static void addDefaults(Configuration conf) {
    // Other tools write s3:// for what Hadoop calls s3a://.
    conf.setIfUnset("fs.s3.impl", S3A);
    // Seine reads each byte once, in order. The newer stream would cache it on the heap.
    conf.setIfUnset("fs.s3a.input.stream.type", "classic");
  }

  private static String variable(String... names) {
    for (String name : names) {
      String value = System.getenv(name);
      if (value != null && !value.isEmpty()) {
        return value;
      }
    }
    return "";
  }

  /** Whether this is the refusal of a path whose connector is not on the class path. */
  public static boolean isMissing(Throwable refusal) {
    return refusal instanceof InputException
        && refusal.getCause() instanceof UnsupportedFileSystemException;
  }

  /** The file system of a path that messages call {@code name}. */
  static FileSystem open(String name, Path path, Configuration conf) throws IOException {
    try {
      return path.getFileSystem(conf);
    } catch (UnsupportedFileSystemException e) {
      throw missing(name, path, e);
    } catch (RuntimeException | NoClassDefFoundError e) {
      if (e instanceof NoClassDefFoundError || e.getCause() instanceof ClassNotFoundException) {
        throw missing(name, path, e);
      }
      throw e;
    }
  }

  private static InputException missing(String name, Path path, Throwable cause) {
    String scheme = path.toUri().getScheme();
    String hadoop = "org.apache.hadoop:hadoop-%s:" + VersionInfo.getVersion();
    String artifact =
        switch (String.valueOf(scheme)) {
          case "s3", "s3a" -> hadoop.formatted("aws");
          case "abfs", "abfss", "wasb", "wasbs" -> hadoop.formatted("azure");
          case "adl" -> hadoop.formatted("azure-datalake");
          case "oss" -> hadoop.formatted("aliyun");
          case "gs" ->
              VersionInfo.getVersion().matches("3\\.[0-4]\\..*")
                  ? "com.google.cloud.bigdataoss:gcs-connector:hadoop3-2.2.26"
                  : hadoop.formatted("gcp");
          default -> "";
        };
    String fault =
        artifact.isEmpty()
            ? "not a usable path: " + cause.getMessage()
            : "no connector for %s:// is installed; put %s and its dependencies in Seine's lib/, or"
                    .formatted(scheme, artifact)
                + " on a cluster add spark.jars.packages="
                + artifact;
    UnsupportedFileSystemException unsupported = new UnsupportedFileSystemException(fault);
    unsupported.initCause(cause);
    return new InputException(name + ": " + fault, unsupported);
  }
}
