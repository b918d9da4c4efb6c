package org.hyperjoin.spark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  @Test
  void theModuleUsesOnlyTheApi() {
    // Reading the classes of Spark itself would take ten seconds, and their names suffice.
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    noClasses()
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage("org.hyperjoin..")
                .and(
                    JavaClass.Predicates.resideOutsideOfPackages(
                        "org.hyperjoin", "..options", "..error", "org.hyperjoin.spark")))
        .check(new ClassFileImporter().importPath("target/classes"));
  }
}
