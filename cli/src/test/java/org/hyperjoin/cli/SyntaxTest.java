package org.hyperjoin.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.hyperjoin.cli.line.Console;
import org.hyperjoin.cli.line.Syntax;
import org.junit.jupiter.api.Test;

class SyntaxTest {
  private static final List<String> VALUES =
      List.of(
          "a.xml",
          "-",
          "",
          "x=1",
          "a,b",
          "'q'",
          "\"q\"",
          "@file",
          "true",
          "count",
          " a ",
          "${HOME}",
          "-3",
          "--",
          "--help",
          "--seed=1",
          "--sta");

  @Test
  void whateverIsReadAsAPlainLineMeansTheSameToPicocli() throws IOException {
    Random random = new Random(1);
    Console console =
        new Console(
            InputStream.nullInputStream(), OutputStream.nullOutputStream(), System.err, false);
    for (Commands.Entry entry : Commands.Entry.values()) {
      Syntax syntax = Commands.syntax(entry.create());
      List<String> names =
          syntax.options.stream().flatMap(option -> option.names().stream()).toList();
      int plain = 0;
      for (int round = 0; round < 1000; round++) {
        List<String> words = new ArrayList<>();
        for (int i = random.nextInt(8); i > 0; i--) {
          List<String> kind = random.nextInt(5) < 2 && !names.isEmpty() ? names : VALUES;
          words.add(kind.get(random.nextInt(kind.size())));
        }
        Syntax.Line line = syntax.readPlain(words);
        if (line != null) {
          plain++;
          assertEquals(Usage.read(entry, syntax, words, console), line, words.toString());
        }
      }
      assertTrue(plain > 30, entry + " had only " + plain + " plain lines");
    }
  }
}
