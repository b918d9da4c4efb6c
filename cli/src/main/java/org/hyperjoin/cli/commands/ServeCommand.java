package org.hyperjoin.cli.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hyperjoin.cli.line.Command;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;
import org.hyperjoin.error.InputException;
import org.hyperjoin.service.Service;
import org.jspecify.annotations.Nullable;

/** Serves a configurator's page and questions over HTTP until it is told to end. */
public final class ServeCommand implements Command {
  private static final int USUAL_PORT = 8080;
  private static final int LAST_PORT = 65_535;

  @Override
  public void declare(Syntax syntax) {
    Flags.positional(syntax, "FILE", "The problem.");
    Flags.data(syntax);
    Flags.value(syntax, "--port", "N", "Default 8080. 0 takes a free one.");
    Flags.value(
        syntax, "--host", "ADDRESS", "Listen here and not on loopback alone. There is no log-in.");
    Flags.repeatable(
        syntax,
        "--allow-origin",
        "ORIGIN",
        "Let the pages of another origin, such as https://shop.example, call the server and frame"
            + " its page.");
    Flags.toggle(syntax, "--watch", "Read the files again whenever they are saved.");
    Flags.costs(syntax);
    Flags.old(syntax);
    Flags.samplingSet(syntax);
    Flags.assume(syntax);
    Flags.running(syntax, "For each question. Default 10.");
  }

  @Override
  public boolean endsAtTimeLimit() {
    return false;
  }

  @Override
  public int run(Invocation call) throws IOException {
    boolean watches = call.arguments.has("--watch");
    if (watches && call.isStandardInput(0)) {
      throw new InputException("--watch needs a file, not standard input");
    }
    Service.Address address =
        new Service.Address(
            call.arguments.text("--host", "127.0.0.1"),
            (int) call.arguments.number("--port", 0, LAST_PORT, USUAL_PORT),
            call.all("--allow-origin").stream().map(ServeCommand::origin).toList());
    String name =
        call.isStandardInput(0)
            ? "model"
            : String.valueOf(call.path(0).toAbsolutePath().normalize().getFileName())
                .replaceFirst("(?<=.)\\.\\w+(\\.(gz|bz2|xz|lzma))?$", "");
    List<Path> watched =
        watches
            ? Stream.concat(Stream.of(call.path(0)), call.all("--costs").stream().map(Path::of))
                .toList()
            : List.of();
    try (Service service =
        new Service(
            new Service.Source(
                name, call.inputs::subject, folder(call), watched, call.console::note),
            address,
            call.setup())) {
      Thread ending = new Thread(() -> end(service));
      Runtime.getRuntime().addShutdownHook(ending);
      if (!service.isLocal()) {
        call.console.note(
            "warning: there is no log-in, so anyone who can reach this address sees all options and"
                + " their prices");
      }
      call.console.print(service.url() + "\n");
      call.console.flush();
      try {
        service.await();
      } catch (InterruptedException interrupted) {
        Runtime.getRuntime().removeShutdownHook(ending);
      }
    }
    return 0;
  }

  private static @Nullable Path folder(Invocation call) {
    if (call.isStandardInput(0)) {
      return null;
    }
    Path model = call.path(0).toAbsolutePath();
    return Files.isDirectory(model) ? model : model.getParent();
  }

  /** Being told to end is a server's usual end, so it gets status 0 and not that of the signal. */
  private static void end(Service service) {
    service.close();
    Runtime.getRuntime().halt(0);
  }

  private static String origin(String text) {
    if (!text.matches("\\*|https?://[^/\\s;,]+/?")) {
      throw new InputException(
          "--allow-origin takes an origin such as https://shop.example, not '" + text + "'");
    }
    return text.replaceFirst("/$", "");
  }
}
