package org.hyperjoin.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Starts the launcher in the surroundings in which people run it. */
@Tag("slow")
class LauncherIT {
  private static final String LAUNCHER = "'" + Outcome.ROOT.resolve("hyperjoin") + "'";
  private static final String COUNT = LAUNCHER + " count '" + Outcome.LAPTOP + "'";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"LANG=xx_XX.UTF-8", "LANG=xx_XX", "LANG=C.UTF-8 LC_TIME=xx_XX"})
  void aLocaleThatIsNotInstalledStillOpensAnyName(String locale) throws Exception {
    String script =
        "f=$(printf 'M\\303\\266bel/r\\303\\244der.uvl'); mkdir \"${f%/*}\"; printf 'features\\n"
            + "  Rad\\n"
            + "' >\"$f\"; env -u LC_ALL -u LC_CTYPE "
            + locale
            + " "
            + LAUNCHER
            + " count \"$f\"; rm -r M*bel";
    assertEquals(new Outcome(0, "1\n", ""), Outcome.ofShell(folder, script));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "_JAVA_OPTIONS=-XX:+UseG1GC",
        "JAVA_TOOL_OPTIONS=-XX:+UseParallelGC",
        "JDK_JAVA_OPTIONS=@options"
      })
  void anotherCollectorMayBeChosenInAnyWay(String variable) throws Exception {
    Files.writeString(folder.resolve("options"), "-XX:+UseG1GC");
    assertEquals("240\n", Outcome.ofShell(folder, variable + " " + COUNT).answer());
  }

  /** Root may read any folder, unless it gives that right up. */
  @Test
  void itStartsInAFolderThatItCannotReadOrThatIsGone() throws Exception {
    String limited =
        "$([ $(id -u) != 0 ] || echo setpriv --bounding-set=-dac_override,-dac_read_search) ";
    assumeTrue(
        Outcome.ofShell(folder, limited + "true").status() == 0, "root cannot give up its rights");
    assertEquals(
        new Outcome(0, "240\n", ""),
        Outcome.ofShell(
            folder,
            "mkdir shut && cd shut && chmod 0 . && " + limited + COUNT + "; chmod 700 \"$PWD\""));
    assertEquals(
        "240\n",
        Outcome.ofShell(folder, "mkdir gone && cd gone && rmdir ../gone && " + COUNT).answer());
  }

  @Test
  void inASmallContainerTheHeapTakesMostOfTheMemory() throws Exception {
    assumeTrue(Files.exists(Path.of("/proc/meminfo")), "containers are Linux's");
    Outcome outcome =
        Outcome.ofShell(
            folder,
            "JAVA_OPTS='-XX:MaxRAM=512m -XX:+PrintFlagsFinal' "
                + COUNT
                + " 2>&1 | awk '$2 == \"MaxHeapSize\" {print $4}'");
    assertEquals(360, Long.parseLong(outcome.answer().strip()) >> 20, 10);
  }

  @Test
  void aCountOfAnXcspFileLoadsNoClassOfTheWorkbookReaderOrTheServer() throws Exception {
    Files.writeString(
        folder.resolve("a.xml"),
        "<instance format='XCSP3'><variables><var id='x'>0..2</var></variables></instance>");
    assertEquals(
        "3\n",
        Outcome.ofShell(
                folder, "JAVA_OPTS=-Xlog:class+load:file=classes " + LAUNCHER + " count a.xml")
            .answer());
    String loaded = Files.readString(folder.resolve("classes"));
    assertEquals(
        List.of(true, false, false),
        Stream.of(".xcsp.", ".workbook.", ".jetty.").map(loaded::contains).toList());
  }
}
