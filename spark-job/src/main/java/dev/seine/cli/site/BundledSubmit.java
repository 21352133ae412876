package dev.seine.cli.site;

import org.apache.spark.deploy.SparkSubmit;

/** {@code spark-submit} from the package's own jars, for a machine with no Spark installed. */
public final class BundledSubmit {
  private BundledSubmit() {}

  /** Takes the arguments of {@code spark-submit}. */
  public static void main(String[] args) {
    NamelessUser.logIn();
    SparkSubmit.main(args);
  }
}
