package org.hyperjoin.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.properties.HasOwner;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.hyperjoin");
  private static final List<String> API =
      List.of("org.hyperjoin", "org.hyperjoin.options", "org.hyperjoin.error");

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
                    error,         error
          options,       options error
          model,         model.. error
          hypergraph,    hypergraph..
          decomposition, decomposition.. hypergraph..
          relational,    relational.. model.. error
          formats,       formats.. relational.. model.. error decomposition.. hypergraph..
          sheets,        sheets.. formats.. relational.. model.. error
          engine,        engine.. relational.. model.. options error decomposition.. hypergraph..
          optimiser,     optimiser.. engine.. relational.. model.. options error decomposition.. hypergraph..
          answers,       answers.. optimiser.. engine.. relational.. model.. options error decomposition.. hypergraph..
          bench,         bench.. API
          service,       service.. API
          cli,           cli.. bench service.. API
          """)
  void eachModuleUsesOnlyThoseBelowIt(String module, String allowed) {
    String[] packages =
        Stream.of(allowed.split(" "))
            .flatMap(name -> name.equals("API") ? API.stream() : Stream.of("org.hyperjoin." + name))
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("org.hyperjoin." + module + "..")
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage("org.hyperjoin..")
                .and(JavaClass.Predicates.resideOutsideOfPackages(packages)))
        .check(CLASSES);
  }

  /** Beside these, every package of the engine may use {@code policy} and {@code run}. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          policy,              policy
          run,                 run
          translation..,       translation..
          planning,            planning
          join,                join planning
          search.state,        search.state
          search.propagator.., search.propagator.. search.state translation.terms
          search,              search search.propagator.. search.state
          search.branching,    search.branching search search.propagator search.state
          search.learning,     search.learning search search.propagator search.state
          search.components,   search.components search search.state
          search.assembly,     search.assembly search search.branching search.learning search.state
          simplification,      simplification search search.assembly search.state
          """)
  void eachPackageOfTheEngineUsesOnlyWhatItSays(String name, String allowed) {
    String[] packages =
        Stream.of((allowed + " policy run").split(" "))
            .map(other -> "org.hyperjoin.engine." + other)
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("org.hyperjoin.engine." + name)
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage("org.hyperjoin.engine..")
                .and(JavaClass.Predicates.resideOutsideOfPackages(packages)))
        .check(CLASSES);
  }

  private static long filesIn(Path folder, String ending) {
    return Stream.ofNullable(folder.toFile().list())
        .flatMap(Stream::of)
        .filter(name -> name.endsWith(ending))
        .count();
  }

  /** The API's own package is released, and so cannot be split. */
  @Test
  void eachPackageIsDescribedSmallAndTested() throws IOException {
    Path root = Path.of(System.getProperty("hyperjoin.root"));
    List<String> faults = new ArrayList<>();
    try (Stream<Path> paths =
        Files.find(root, 12, (path, attributes) -> attributes.isDirectory())) {
      for (Path folder :
          paths
              .map(root::relativize)
              .filter(path -> path.toString().contains("src/main/java"))
              .toList()) {
        long classes =
            filesIn(root.resolve(folder), ".java")
                - filesIn(root.resolve(folder), "package-info.java");
        if (classes > 0 && filesIn(root.resolve(folder), "package-info.java") == 0) {
          faults.add(folder + " has no package-info.java");
        }
        if (classes > 20 && !folder.endsWith("hyperjoin")) {
          faults.add(folder + " has more than 20 classes");
        }
        // A test that asks through the API lies in the API's module.
        Path tests = Path.of(folder.toString().replace("src/main", "src/test"));
        Path throughApi = Path.of("solver").resolve(tests.subpath(1, tests.getNameCount()));
        if (classes >= 5
            && !folder.endsWith("error")
            && filesIn(root.resolve(tests), "Test.java")
                    + filesIn(root.resolve(throughApi), "Test.java")
                == 0) {
          faults.add(folder + " has no tests beside it");
        }
      }
    }
    assertEquals(List.of(), faults);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("org.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyReadersAndFrontEndsTouchFiles() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..formats..", "..sheets..", "..cli..", "..service..", "..bench..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(
            Files.class,
            File.class,
            FileInputStream.class,
            FileOutputStream.class,
            FileChannel.class)
        .check(CLASSES);
  }

  @Test
  void oneClassOfTheLibraryStartsThreads() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..cli..", "..service..", "..bench..")
        .and()
        .doNotHaveSimpleName("Threads")
        .should()
        .callConstructorWhere(
            JavaCall.Predicates.target(
                HasOwner.Predicates.With.owner(JavaClass.Predicates.type(Thread.class))))
        .check(CLASSES);
  }

  @Test
  void theApiShowsNoInternalType() {
    List<String> leaks =
        CLASSES.stream()
            .filter(
                type ->
                    API.contains(type.getPackageName())
                        && Modifier.isPublic(type.reflect().getModifiers()))
            .flatMap(
                type ->
                    Stream.<Executable>concat(
                        Stream.of(type.reflect().getMethods()),
                        Stream.of(type.reflect().getConstructors())))
            .map(Executable::toGenericString)
            .filter(signature -> signature.matches(".*org\\.hyperjoin\\.(?!options|error)[a-z].*"))
            .toList();
    assertEquals(List.of(), leaks);
  }
}
