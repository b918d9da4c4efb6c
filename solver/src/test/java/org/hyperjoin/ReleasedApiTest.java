package org.hyperjoin;

import static org.junit.jupiter.api.Assertions.assertEquals;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.output.OutputFilter;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javassist.ClassPool;
import javassist.CtClass;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds the API to the classes of each release, which are stored so that no history is needed. The
 * stored jars must never be made again: they stand for the programs that users have compiled.
 */
@ParameterizedClass
@ValueSource(strings = {"/released-api-0.1.0.jar", "/released-api-second.jar"})
class ReleasedApiTest {
  @Parameter String release;
  @TempDir Path folder;

  /** The released classes against which a compiled program would no longer link. */
  private List<String> broken(Map<String, byte[]> classes) throws Exception {
    Path jar = folder.resolve("current.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, byte[]> type : classes.entrySet()) {
        out.putNextEntry(new ZipEntry(type.getKey()));
        out.write(type.getValue());
      }
    }
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
    List<JApiClass> changes =
        new JarArchiveComparator(options)
            .compare(
                new JApiCmpArchive(released().toFile(), "released"),
                new JApiCmpArchive(jar.toFile(), "current"));
    japicmp.config.Options shown = japicmp.config.Options.newDefault();
    shown.setAccessModifier(AccessModifier.PROTECTED);
    shown.setOutputOnlyBinaryIncompatibleModifications(true);
    new OutputFilter(shown).filter(changes);
    return changes.stream()
        .filter(type -> !type.isBinaryCompatible())
        .map(JApiClass::getFullyQualifiedName)
        .toList();
  }

  private Path released() throws URISyntaxException {
    return Path.of(ReleasedApiTest.class.getResource(release).toURI());
  }

  /** Today's version of each released class, from what this module and its dependencies offer. */
  private Map<String, byte[]> current() throws Exception {
    Map<String, byte[]> classes = new HashMap<>();
    try (ZipFile jar = new ZipFile(released().toFile())) {
      for (String name :
          jar.stream().map(ZipEntry::getName).filter(entry -> entry.endsWith(".class")).toList()) {
        try (InputStream in = ReleasedApiTest.class.getResourceAsStream("/" + name)) {
          if (in != null) {
            classes.put(name, in.readAllBytes());
          }
        }
      }
    }
    return classes;
  }

  @Test
  void aProgramCompiledAgainstTheReleaseStillLinks() throws Exception {
    assertEquals(List.of(), broken(current()));
  }

  @Test
  void aRemovedMethodOrClassIsNoticed() throws Exception {
    Map<String, byte[]> classes = current();
    CtClass solutions = new ClassPool(true).get("org.hyperjoin.Solutions");
    solutions.removeMethod(solutions.getDeclaredMethod("save"));
    classes.put("org/hyperjoin/Solutions.class", solutions.toBytecode());
    classes.remove("org/hyperjoin/options/Schedule.class");
    assertEquals(
        Set.of("org.hyperjoin.Solutions", "org.hyperjoin.options.Schedule"),
        Set.copyOf(broken(classes)));
  }
}
