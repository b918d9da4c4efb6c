package org.hyperjoin.service;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Assumptions;

/** Starts servers on loopback for the tests, and finds the programs that some of them need. */
final class Servers {
  static final Path ROOT =
      Path.of(System.getProperty("hyperjoin.root")).toAbsolutePath().normalize();
  static final Path DESK = ROOT.resolve("examples/desk.xlsx");

  static final Path AWNING = ROOT.resolve("examples/awning");

  private Servers() {}

  static Service start(Supplier<Subject> reader, List<Path> watched, Options options)
      throws IOException {
    return new Service(
        new Service.Source("desk", reader, watched, line -> {}),
        new Service.Address("127.0.0.1", 0, List.of("https://shop.example")),
        new Setup(options, false, RuntimeException::getMessage));
  }

  /** Serves a folder with its images, which some origins may frame. */
  static Service shop(Path folder, String... origins) throws IOException {
    return shop(folder, 0, origins);
  }

  static Service shop(Path folder, int port, String... origins) throws IOException {
    return new Service(
        new Service.Source(
            "shop",
            () -> new Subject(Hyperjoin.read(folder), null, null),
            folder,
            List.of(),
            line -> {}),
        new Service.Address("127.0.0.1", port, List.of(origins)),
        new Setup(Options.defaults(), false, RuntimeException::getMessage));
  }

  static Service watching(Path file) throws IOException {
    return start(
        () -> new Subject(Hyperjoin.read(file), null, null), List.of(file), Options.defaults());
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** A program on the PATH. Without it, the test is skipped. */
  static File program(String name) {
    Optional<File> found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> new File(folder, name))
            .filter(File::canExecute)
            .findFirst();
    Assumptions.assumeTrue(found.isPresent(), name + " is not installed");
    return found.get();
  }

  /** Waits until something holds, for far longer than it should take. */
  static void await(Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++) {
      assertTrue(tries < 1200, "it never came true");
      Thread.sleep(25);
    }
  }
}
