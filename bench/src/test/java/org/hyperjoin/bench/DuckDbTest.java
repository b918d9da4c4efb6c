package org.hyperjoin.bench;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.hyperjoin.error.UnsupportedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DuckDbTest {
  private static final BenchSettings COUNTING =
      new BenchSettings(Task.COUNT, 10, Duration.ofSeconds(2), 64, 1);

  @TempDir Path folder;

  @Test
  void eachTableSharesAColumnWithAnEarlierOneAndItsNameStaysText() throws IOException {
    Files.writeString(folder.resolve("a.csv"), "x,y\n1,2\n");
    Files.writeString(folder.resolve("b's.csv"), "z,w\n1,2\n");
    Files.writeString(folder.resolve("c.csv"), "y,z\n2,1\n");
    List<String> command = new DuckDb().prepare(folder, COUNTING, folder).command();
    String query = command.get(command.size() - 1);
    assertTrue(query.matches(".*a\\.csv.*c\\.csv.*b''s\\.csv.*"), query);
  }

  @Test
  void tablesThatNothingLinksAreRefused() throws IOException {
    Files.writeString(folder.resolve("a.csv"), "x,y\n1,2\n");
    Files.writeString(folder.resolve("b.csv"), "z,w\n1,2\n");
    assertThrows(UnsupportedException.class, () -> new DuckDb().prepare(folder, COUNTING, folder));
  }
}
