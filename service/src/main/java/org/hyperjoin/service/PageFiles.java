package org.hyperjoin.service;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/**
 * The few files of the page, which are read from the jar at the start. No request's path names any
 * other file.
 */
final class PageFiles {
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
          Wire.JSON);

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

  private final Map<String, byte[]> files = new HashMap<>();

  PageFiles() throws IOException {
    for (String name : FILES) {
      try (InputStream in =
          Objects.requireNonNull(PageFiles.class.getResourceAsStream("page/" + name), name)) {
        files.put("/" + name, in.readAllBytes());
      }
    }
  }

  boolean has(String path) {
    return files.containsKey(path);
  }

  void send(String path, Response response, Callback done) {
    Wire.send(
        Objects.requireNonNull(files.get(path)),
        Objects.requireNonNull(TYPES.get(path.substring(path.lastIndexOf('.') + 1))),
        response,
        done);
  }
}
