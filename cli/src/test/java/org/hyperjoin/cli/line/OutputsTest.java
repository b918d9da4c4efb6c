package org.hyperjoin.cli.line;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.hyperjoin.cli.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputsTest {
  private static final String TABLE = "model,colour\ns,red\nm,blue\n";
  @TempDir Path folder;

  private Outcome run(String line) {
    return Outcome.of(
        "",
        Stream.of(line.split(" "))
            .map(word -> word.replace("@", folder + "/"))
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource({
    "enumerate @m/t.csv -o @m/t.csv, is an input",
    "compile @m/t.csv -o @link.csv, is an input",
    "convert @link.csv -o @m/../m/t.csv, is an input",
    "decompose @m/t.csv -o @m/t.csv, is an input",
    "bench @m/t.csv --csv @m/t.csv, is an input",
    "sample @m -n 1 -o @m/new.csv, lies in the folder",
    "enumerate @m -o @link.csv, lies in the folder",
    "cover @m -o @alias/new.xlsx, lies in the folder"
  })
  void noOutputHarmsTheModel(String line, String cause) throws IOException {
    Path model = Files.createDirectory(folder.resolve("m"));
    Path table = Files.writeString(model.resolve("t.csv"), TABLE);
    Files.createSymbolicLink(folder.resolve("link.csv"), table);
    Files.createSymbolicLink(folder.resolve("alias"), model);
    Outcome outcome = run(line);
    assertEquals(2, outcome.status());
    assertTrue(outcome.err().contains(cause), outcome.err());
    assertEquals(TABLE, Files.readString(table));
    assertEquals(1, model.toFile().list().length);
    run("enumerate @m -o @m.csv").answer();
  }

  @Test
  void norAFileThatItImports() throws IOException {
    Files.writeString(folder.resolve("part.uvl"), "features\n\tPart\n");
    Files.writeString(
        folder.resolve("main.uvl"),
        "imports\n\tpart\nfeatures\n\tMain\n\t\toptional\n\t\t\tpart.Part\n");
    assertTrue(run("enumerate @main.uvl -o @part.uvl").err().contains("is an input"));
    assertEquals("2\n", run("count @main.uvl").answer());
  }
}
