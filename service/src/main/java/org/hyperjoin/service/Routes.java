package org.hyperjoin.service;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.service.json.Json;

/**
 * Answers each HTTP request. No path names a file: the page's few are read from the jar at the
 * start, and {@link Images} knows the model's.
 */
final class Routes extends Handler.Abstract {
  /** Room for a choice on each of some 30,000 options. */
  static final int LONGEST_BODY = 1 << 20;

  /** Several answers are in memory at once, each in a buffer and its copy. */
  private static final int LONGEST_ANSWER = 16 << 20;

  /** Tells a page whether an answer is from the model that it shows. */
  private static final String EDITION = "Hyperjoin-Edition";

  private static final String JSON = "application/json";
  private static final String WORKBOOK =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
  private static final Map<String, String> TYPES =
      Map.of(
          "html",
          "text/html; charset=utf-8",
          "css",
          "text/css; charset=utf-8",
          "js",
          "text/javascript; charset=utf-8",
          "svg",
          "image/svg+xml",
          "json",
          JSON);
  private static final List<String> FILES =
      List.of(
          "index.html",
          "page.css",
          "icon.svg",
          "main.js",
          "state.js",
          "steps.js",
          "actions.js",
          "notices.js",
          "watch.js",
          "dom.js",
          "service.js",
          "choices.js",
          "numbers.js",
          "controls.js",
          "listing.js",
          "quote.js",
          "blocked.js",
          "measure.js",
          "features.js",
          "summary.js",
          "wording.js",
          "host.js",
          "embed.js",
          "quote.html",
          "quote.css",
          "base.css",
          "openapi.json");

  private final Editions editions;
  private final Access access;
  private final Setup setup;
  private final Lanes lanes = new Lanes();
  private final Map<String, byte[]> files = new HashMap<>();

  Routes(Editions editions, Access access, Setup setup) throws IOException {
    this.editions = editions;
    this.access = access;
    this.setup = setup;
    for (String name : FILES) {
      try (InputStream in =
          Objects.requireNonNull(Routes.class.getResourceAsStream("page/" + name), name)) {
        files.put("/" + name, in.readAllBytes());
      }
    }
  }

  @Override
  public boolean handle(Request request, Response response, Callback done) {
    HttpFields.Mutable headers = response.getHeaders();
    headers.put(
        "Content-Security-Policy",
        "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors "
            + access.framers());
    headers.put("X-Content-Type-Options", "nosniff");
    headers.put("Cache-Control", "no-store");
    headers.put("Vary", "Origin, Accept-Encoding");
    String origin = request.getHeaders().get("Origin");
    Optional<String> refusal = access.refusal(request.getHeaders().get("Host"), origin);
    if (refusal.isPresent()) {
      send(Reply.error(Reply.FORBIDDEN, refusal.get()), response, done);
      return true;
    }
    if (access.isInvited(origin)) {
      headers.put("Access-Control-Allow-Origin", origin);
      headers.put("Access-Control-Allow-Methods", "GET, POST");
      headers.put("Access-Control-Allow-Headers", "Content-Type");
      headers.put("Access-Control-Expose-Headers", EDITION);
    }
    String path = Objects.requireNonNullElse(request.getHttpURI().getPath(), "");
    route(path.equals("/") ? "/index.html" : path, request, response, done);
    return true;
  }

  private void route(String path, Request request, Response response, Callback done) {
    List<String> methods = path.equals("/ask") ? List.of("POST") : List.of("GET", "HEAD");
    byte[] file = files.get(path);
    Editions.Edition edition = editions.current();
    response.getHeaders().put(EDITION, edition.checksum());
    if (file == null
        && !List.of("/ask", "/health", "/model", "/image", "/quote.xlsx").contains(path)) {
      send(
          Reply.error(Reply.NOT_FOUND, "there is no such path; /openapi.json lists them"),
          response,
          done);
    } else if (request.getMethod().equals("OPTIONS")) {
      response.setStatus(HttpStatus.NO_CONTENT_204);
      done.succeeded();
    } else if (!methods.contains(request.getMethod())) {
      response.getHeaders().put("Allow", String.join(", ", methods));
      send(Reply.error(Reply.WRONG_METHOD, "this path takes " + methods.get(0)), response, done);
    } else if (file != null) {
      Wire.send(
          file,
          Objects.requireNonNull(TYPES.get(path.substring(path.lastIndexOf('.') + 1))),
          response,
          done);
    } else if (path.equals("/ask")) {
      receive(request, new ByteArrayOutputStream(), response, done);
    } else if (path.equals("/image") || path.equals("/quote.xlsx")) {
      download(path.equals("/image"), request, response, done);
    } else {
      send(
          new Reply(
              Reply.ANSWERED,
              path.equals("/model")
                  ? edition.description()
                  : Json.bytes(health(edition, isAuthor(request)))),
          response,
          done);
    }
  }

  private Map<String, Object> health(Editions.Edition edition, boolean isAuthor) {
    Map<String, Object> health =
        Json.object(
            "status",
            "ok",
            "edition",
            edition.checksum(),
            "watching",
            editions.isWatched(),
            "errors",
            isAuthor || edition.errors().isEmpty()
                ? edition.errors()
                : List.of("the last save could not be read"));
    if (isAuthor && editions.isWatched()) {
      health.put("warnings", edition.warnings());
    }
    return health;
  }

  /**
   * Errors and warnings quote the model, so only a browser on this machine gets them, and none
   * behind a proxy.
   */
  private boolean isAuthor(Request request) {
    return request.getConnectionMetaData().getRemoteSocketAddress()
            instanceof InetSocketAddress client
        && client.getAddress().isLoopbackAddress()
        && Access.isLoopback(request.getHeaders().get("Host"))
        && Stream.of("Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Real-IP", "Via")
            .noneMatch(request.getHeaders()::contains);
  }

  private void download(boolean isImage, Request request, Response response, Callback done) {
    Editions.Edition edition = editions.current();
    String key =
        Objects.requireNonNullElse(
            Request.extractQueryParameters(request).getValue(isImage ? "name" : "reference"), "");
    try (Lanes.Place place = lanes.place(() -> Wire.hasGone(request))) {
      if (!isImage) {
        place.admitOther();
        byte[] workbook = edition.questions().workbook(key, editions.name());
        response.getHeaders().put("Content-Disposition", "attachment; filename=\"quote.xlsx\"");
        Wire.send(workbook, WORKBOOK, response, done);
        return;
      }
      Optional<byte[]> image = edition.images().read(key);
      if (image.isEmpty()) {
        send(Reply.error(Reply.NOT_FOUND, "the model has no such image"), response, done);
        return;
      }
      // An SVG may hold a script, which must not run under this origin.
      response
          .getHeaders()
          .put("Content-Security-Policy", "sandbox; default-src 'none'; style-src 'unsafe-inline'");
      response.getHeaders().put("Cache-Control", "max-age=60");
      Wire.send(image.get(), Images.typeOf(key), response, done);
    } catch (IOException unreadable) {
      send(Reply.error(Reply.BROKEN, "the file could not be read"), response, done);
    } catch (Lanes.Full | HyperjoinException failure) {
      send(Reply.to(failure, setup), response, done);
    }
  }

  /** Gathers a body as it arrives, so that a slow client holds no thread. */
  private void receive(
      Request request, ByteArrayOutputStream body, Response response, Callback done) {
    Content.Chunk chunk = null;
    while (Math.max(request.getLength(), body.size()) <= LONGEST_BODY
        && (chunk == null || !chunk.isLast())) {
      chunk = request.read();
      if (chunk == null) {
        request.demand(() -> receive(request, body, response, done));
        return;
      }
      if (Content.Chunk.isFailure(chunk)) {
        send(Reply.error(Reply.BAD, "the body did not arrive whole"), response, done);
        return;
      }
      byte[] piece = new byte[chunk.remaining()];
      chunk.getByteBuffer().get(piece);
      chunk.release();
      body.writeBytes(piece);
    }
    if (Math.max(request.getLength(), body.size()) <= LONGEST_BODY) {
      // A connection is silent while its question is worked on, which may take longer than it may
      // idle.
      request.addIdleTimeoutListener(timeout -> false);
      send(answer(request, body, response), response, done);
      return;
    }
    // The rest is read after the answer, or else its sender would see a broken pipe instead.
    send(
        Reply.error(Reply.TOO_LARGE, "the body is over the limit of " + LONGEST_BODY + " bytes"),
        response,
        Callback.from(() -> Content.Source.consumeAll(request, done), done::failed));
  }

  private Reply answer(Request request, ByteArrayOutputStream body, Response response) {
    // There may have been a save while the body arrived.
    Editions.Edition edition = editions.current();
    response.getHeaders().put(EDITION, edition.checksum());
    Questions questions = edition.questions();
    try (Lanes.Place place = lanes.place(() -> Wire.hasGone(request))) {
      return Reply.to(
          new ByteArrayInputStream(body.toByteArray()),
          question -> questions.answer(place.admitted(question)),
          LONGEST_ANSWER,
          setup);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  private static void send(Reply reply, Response response, Callback done) {
    response.setStatus(reply.status());

    if (reply.status() == Reply.BUSY) {
      response.getHeaders().put("Retry-After", "1");
    }
    Wire.send(reply.body().toByteArray(), JSON, response, done);
  }
}
