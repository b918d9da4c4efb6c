package org.hyperjoin.service;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.hyperjoin.error.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The HTTP server: a page to click through, and the questions of {@code ask}. It keeps nothing
 * about a user.
 */
public final class Service implements AutoCloseable {
  /** A question has this long unless the options say otherwise. */
  private static final Duration USUAL_TIME_LIMIT = Duration.ofSeconds(10);

  /** How long a client may be silent before it loses its connection. */
  private static final Duration IDLE = Duration.ofSeconds(30);

  /** Threads beyond those of the open questions, to turn others away and to serve the page. */
  private static final int SPARE_THREADS = 32;

  /**
   * A question may wait for another's compiling, compile, and then be answered, each within the
   * time limit.
   */
  private static final int STEPS_OF_A_QUESTION = 3;

  /** Room for a burst of connections, which would otherwise be dropped and not answered. */
  private static final int BACKLOG = 1024;

  /**
   * Where the model comes from.
   *
   * @param name what the page calls it
   * @param folder where its images lie, if anywhere
   * @param watched the files and folders whose change has it read again, with any that it draws on
   * @param log hears how that went
   */
  public record Source(
      String name,
      Supplier<Subject> reader,
      @Nullable Path folder,
      List<Path> watched,
      Consumer<String> log) {
    /** A model without images. */
    public Source(String name, Supplier<Subject> reader, List<Path> watched, Consumer<String> log) {
      this(name, reader, null, watched, log);
    }
  }

  /**
   * Where the server listens, and who may call it.
   *
   * @param port 0 for a free one
   * @param origins the other origins whose pages may, and which may frame the page
   */
  public record Address(String host, int port, List<String> origins) {}

  private final Server server;
  private final ServerConnector connector;
  private final Editions editions;
  private final Access access;
  private final GracefulHandler requests;
  private final Duration longestRequest;

  /**
   * Reads the model and begins to listen. A model that is slow to compile is searched meanwhile.
   */
  public Service(Source source, Address address, Setup given) throws IOException {
    Duration limit = given.options().timeLimit().orElse(USUAL_TIME_LIMIT);
    Setup setup = new Setup(given.options().withTimeLimit(limit), given.strict(), given.advice());
    InetAddress host = resolved(address.host());
    access = new Access(host.isLoopbackAddress(), address.host(), address.origins());
    editions = new Editions(source, setup);
    server = new Server(new QueuedThreadPool(Lanes.CLICKS + Lanes.OTHERS + SPARE_THREADS));
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    connector = new ServerConnector(server, new HttpConnectionFactory(http));
    connector.setHost(host.getHostAddress());
    connector.setPort(address.port());
    connector.setIdleTimeout(IDLE.toMillis());
    connector.setAcceptQueueSize(BACKLOG);
    server.addConnector(connector);
    requests = new GracefulHandler(Wire.compressing(new Routes(editions, access, setup)));
    server.setHandler(requests);
    longestRequest = limit.multipliedBy(STEPS_OF_A_QUESTION).plus(IDLE);
    try {
      server.start();
    } catch (Exception failure) {
      close();
      throw new InputException(
          "cannot listen on port "
              + address.port()
              + " of "
              + address.host()
              + ": "
              + Objects.requireNonNullElse(failure.getCause(), failure).getMessage());
    }
  }

  private static InetAddress resolved(String host) {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException unknown) {
      throw new InputException("the host '" + host + "' is unknown");
    }
  }

  /** Whether only this machine can reach it. */
  public boolean isLocal() {
    return access.isLocal();
  }

  public String url() {
    String host = access.host();
    return "http://"
        + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host)
        + ":"
        + connector.getLocalPort()
        + "/";
  }

  /** Waits until it has been closed. */
  public void await() throws InterruptedException {
    server.join();
  }

  /**
   * Takes no more requests, finishes the open ones, and stops. Jetty's own way to do so would close
   * each connection that is silent for a second, as that of a slow request is.
   */
  @Override
  public void close() {
    try {
      connector.close();
      requests
          .shutdown()
          .completeOnTimeout(null, longestRequest.toMillis(), TimeUnit.MILLISECONDS)
          .join();
      server.stop();
    } catch (Exception failure) {
      throw new IllegalStateException("the server did not stop", failure);
    } finally {
      editions.close();
    }
  }
}
