package org.hyperjoin.service;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.service.json.Json;

/** Checks each HTTP request, and hands it to what answers its path. */
final class Routes extends Handler.Abstract {

  /** Several answers are in memory at once, each in a buffer and its copy. */
  private static final int LONGEST_ANSWER = 16 << 20;

  /** Tells a page whether an answer is from the model that it shows. */
  private static final String EDITION = "Hyperjoin-Edition";

  private static final String WORKBOOK =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

  private final Editions editions;
  private final Access access;
  private final Setup setup;
  private final Lanes lanes = new Lanes();
  private final PageFiles files = new PageFiles();

  Routes(Editions editions, Access access, Setup setup) throws IOException {
    this.editions = editions;
    this.access = access;
    this.setup = setup;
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
      Wire.send(Reply.error(Reply.FORBIDDEN, refusal.get()), response, done);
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
    Editions.Edition edition = editions.current();
    response.getHeaders().put(EDITION, edition.checksum());
    if (!files.has(path)
        && !List.of("/ask", "/health", "/model", "/image", "/quote.xlsx").contains(path)) {
      Wire.send(
          Reply.error(Reply.NOT_FOUND, "there is no such path; /openapi.json lists them"),
          response,
          done);
    } else if (request.getMethod().equals("OPTIONS")) {
      response.setStatus(HttpStatus.NO_CONTENT_204);
      done.succeeded();
    } else if (!methods.contains(request.getMethod())) {
      response.getHeaders().put("Allow", String.join(", ", methods));
      Wire.send(
          Reply.error(Reply.WRONG_METHOD, "this path takes " + methods.get(0)), response, done);
    } else if (files.has(path)) {
      files.send(path, response, done);
    } else if (path.equals("/ask")) {
      new Upload(
              request,
              response,
              done,
              new ByteArrayOutputStream(),
              body -> answer(request, body, response))
          .receive();
    } else if (path.equals("/image") || path.equals("/quote.xlsx")) {
      download(path.equals("/image"), request, response, done);
    } else {
      Wire.send(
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
        Wire.send(Reply.error(Reply.NOT_FOUND, "the model has no such image"), response, done);
        return;
      }
      // An SVG may hold a script, which must not run under this origin.
      response
          .getHeaders()
          .put("Content-Security-Policy", "sandbox; default-src 'none'; style-src 'unsafe-inline'");
      response.getHeaders().put("Cache-Control", "max-age=60");
      Wire.send(image.get(), Images.typeOf(key), response, done);
    } catch (IOException unreadable) {
      Wire.send(Reply.error(Reply.BROKEN, "the file could not be read"), response, done);
    } catch (Lanes.Full | HyperjoinException failure) {
      Wire.send(Reply.to(failure, setup), response, done);
    }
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
}
