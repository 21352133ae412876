package dev.seine;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses SEINE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.seine");

  /** Each part may use those before it, and none after. */
  @Test
  void partsDependOneWay() {
    requireOrder(
        "io..", "schemes..", "index..", "align..", "reads..", "output..", "job..", "", "cli..");
    forbid("schemes..", "dev.seine.io..");
    forbid("index..", "dev.seine.schemes..");
    forbid("output..", "dev.seine.reads..");
    forbid("cli..", "dev.seine");
  }

  @Test
  void theAlignersStagesDependOneWay() {
    requireOrder(
        "align.model",
        "align.batch",
        "align.trim",
        "align.verify",
        "align.affine",
        "align.search",
        "align.report",
        "align.pair",
        "align.rescue",
        "align");
  }

  private static void requireOrder(String... packages) {
    for (int lower = 0; lower < packages.length; lower++) {
      for (int higher = lower + 1; higher < packages.length; higher++) {
        forbid(packages[lower], named(packages[higher]));
      }
    }
  }

  private static void forbid(String from, String... to) {
    noClasses()
        .that()
        .resideInAPackage(named(from))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(to)
        .check(SEINE);
  }

  private static String named(String part) {
    return part.isEmpty() ? "dev.seine" : "dev.seine." + part;
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("dev.seine.(**)").should().beFreeOfCycles().check(SEINE);
  }

  @Test
  void theAlignerKnowsNoFilesAndNoLibraries() {
    classes()
        .that()
        .resideInAnyPackage("dev.seine.align..", "dev.seine.index", "dev.seine.io")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "java..",
            "jdk..",
            "org.jspecify..",
            "dev.seine.align..",
            "dev.seine.index",
            "dev.seine.io",
            "dev.seine.schemes")
        .check(SEINE);
  }

  @Test
  void onlyTheJobAndItsCallersKnowSpark() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.seine.job..", "dev.seine.cli", "dev.seine.cli.site")
        .and()
        .haveNameNotMatching("dev.seine.Spark.*")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..", "com.esotericsoftware..")
        .check(SEINE);
  }

  /**
   * They differ between Scala 2.12 and 2.13, and one jar must run on both. Spark hands the data
   * source its options in one, and the tests run that on both.
   */
  @Test
  void nothingUsesScalaCollections() {
    noClasses()
        .that()
        .doNotHaveSimpleName("TableSource")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("scala.collection..")
        .check(SEINE);
  }
}
