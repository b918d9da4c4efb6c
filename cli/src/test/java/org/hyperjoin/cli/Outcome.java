package org.hyperjoin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hyperjoin.cli.line.Console;

/** What a command line printed, and its exit status. */
public record Outcome(int status, String out, String err) {
  public static final Path ROOT =
      Path.of(System.getProperty("hyperjoin.root")).toAbsolutePath().normalize();
  public static final String LAPTOP = ROOT.resolve("examples/laptop").toString();
  public static final String PRICES = ROOT.resolve("examples/laptop-prices.csv").toString();

  /** Runs a command line in this JVM. */
  public static Outcome of(String input, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            arguments,
            new Console(
                new ByteArrayInputStream(input.getBytes(UTF_8)),
                out,
                new PrintStream(err, true, UTF_8),
                false));
    return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Runs a shell command in a folder. */
  public static Outcome ofShell(Path folder, String command)
      throws IOException, InterruptedException {
    Path errors = Files.createTempFile("errors", null);
    Process process =
        new ProcessBuilder("bash", "-o", "pipefail", "-c", command)
            .directory(folder.toFile())
            .redirectError(errors.toFile())
            .start();
    process.getOutputStream().close();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    Outcome outcome = new Outcome(process.waitFor(), out, Files.readString(errors));
    Files.delete(errors);
    return outcome;
  }

  public static boolean hasMiniZinc() throws IOException, InterruptedException {
    return ofShell(ROOT, "command -v minizinc").status() == 0;
  }

  /** The output of a command that must have succeeded. */
  public String answer() {
    assertEquals(0, status, err);
    return out;
  }
}
