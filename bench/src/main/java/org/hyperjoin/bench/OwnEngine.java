package org.hyperjoin.bench;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hyperjoin.Hyperjoin;

/**
 * One setting of hyperjoin, started as a user would start it.
 *
 * @param launcher the command that starts hyperjoin
 * @param options the options that select the setting
 */
public record OwnEngine(String name, List<String> launcher, List<String> options)
    implements Contender {
  @Override
  public Job prepare(Path file, BenchSettings settings, Path scratch) {
    List<String> command = new ArrayList<>(launcher);
    command.addAll(
        switch (settings.task()) {
          case SOLVE -> List.of("solve");
          case COUNT -> List.of("count", "--no-sampling-set");
          case OPTIMIZE -> List.of("optimize");
          case COMPETE ->
              List.of(
                  Hyperjoin.read(file).hasObjective() ? "optimize" : "solve",
                  "--format",
                  "competition");
          case LIST ->
              List.of(
                  "enumerate", "--no-sampling-set", "--limit", Long.toString(settings.listed()));
        });
    command.add(file.toAbsolutePath().toString());
    command.addAll(options);
    String heap = "-Xmx" + settings.memory() + "m";
    Map<String, String> environment =
        launcher.size() == 1 ? Map.of("JAVA_OPTS", heap) : Map.of("JAVA_TOOL_OPTIONS", heap);
    return new Job(
        command,
        environment,
        true,
        output ->
            switch (settings.task()) {
              case SOLVE -> Contender.status(output);
              case OPTIMIZE, COMPETE -> Contender.optimum(output);
              case COUNT ->
                  Contender.lastMatch(output, "^-?[0-9][0-9./]*$")
                      .map(count -> Answer.parse(count.group()));
              case LIST -> Optional.of(Answer.exact(Math.max(0, countLines(output) - 1)));
            });
  }

  static long countLines(InputStream output) {
    byte[] buffer = new byte[1 << 16];
    long lines = 0;
    try {
      for (int length = output.read(buffer); length >= 0; length = output.read(buffer)) {
        for (int i = 0; i < length; i++) {
          lines += buffer[i] == '\n' ? 1 : 0;
        }
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return lines;
  }
}
