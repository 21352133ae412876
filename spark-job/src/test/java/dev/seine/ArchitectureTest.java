package dev.seine;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.seine.io.InputException;
import dev.seine.reads.ReadBatch;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses SEINE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.seine");

  @Test
  void dataFlowsFromReadsThroughAlignToOutput() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("cli")
        .definedBy("dev.seine.cli")
        .layer("api")
        .definedBy("dev.seine")
        .layer("job")
        .definedBy("dev.seine.job")
        .layer("output")
        .definedBy("dev.seine.output")
        .layer("align")
        .definedBy("dev.seine.align")
        .layer("reads")
        .definedBy("dev.seine.reads")
        .layer("below")
        .definedBy("dev.seine.index", "dev.seine.io", "dev.seine.schemes")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("api")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("job")
        .mayOnlyBeAccessedByLayers("cli", "api")
        .whereLayer("output")
        .mayOnlyBeAccessedByLayers("cli", "api", "job")
        .whereLayer("align")
        .mayOnlyBeAccessedByLayers("cli", "api", "job", "output")
        .whereLayer("reads")
        .mayOnlyBeAccessedByLayers("cli", "api", "job", "output", "align")
        .check(SEINE);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("dev.seine.(*)..").should().beFreeOfCycles().check(SEINE);
  }

  @Test
  void theAlignerIsAPlainLibrary() {
    DescribedPredicate<JavaClass> allowed =
        JavaClass.Predicates.resideInAnyPackage(
                "java..",
                "jdk..",
                "org.jspecify..",
                "dev.seine.align",
                "dev.seine.index",
                "dev.seine.schemes")
            .or(JavaClass.Predicates.belongToAnyOf(ReadBatch.class, InputException.class));
    classes()
        .that()
        .resideInAPackage("dev.seine.align")
        .should()
        .onlyDependOnClassesThat(allowed)
        .check(SEINE);
  }

  @Test
  void onlyTheJobAndItsCallersKnowSpark() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.seine", "dev.seine.job", "dev.seine.cli")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..", "com.esotericsoftware..")
        .check(SEINE);
  }

  /** They differ between Scala 2.12 and 2.13, and one jar must run on both. */
  @Test
  void nothingUsesScalaCollections() {
    noClasses().should().dependOnClassesThat().resideInAPackage("scala.collection..").check(SEINE);
  }
}
