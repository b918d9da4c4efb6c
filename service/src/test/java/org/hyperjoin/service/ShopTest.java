package org.hyperjoin.service;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/**
 * Puts the page into the example shop, with each of them and a proxy on a port of its own on
 * loopback.
 */
@Tag("slow")
class ShopTest extends InBrowser {
  private static final String PREFIX = "/tools/configurator/";

  private final HttpClient client =
      HttpClient.newBuilder()
          .proxy(HttpClient.Builder.NO_PROXY)
          .version(HttpClient.Version.HTTP_1_1)
          .build();

  private static HttpServer listening() throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.start();
    return server;
  }

  private static String originOf(HttpServer server) {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private void forward(HttpExchange exchange, Service service) throws IOException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(
                URI.create(
                    service.url() + exchange.getRequestURI().toString().substring(PREFIX.length())))
            .method(
                exchange.getRequestMethod(),
                HttpRequest.BodyPublishers.ofByteArray(exchange.getRequestBody().readAllBytes()));
    exchange
        .getRequestHeaders()
        .getOrDefault("Origin", List.of())
        .forEach(origin -> request.header("Origin", origin));
    HttpResponse<byte[]> answer =
        client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray()).join();
    exchange.getResponseHeaders().putAll(answer.headers().map());
    exchange.sendResponseHeaders(answer.statusCode(), answer.body().length);
    exchange.getResponseBody().write(answer.body());
    exchange.close();
  }

  private HttpResponse<String> post(String url, String body) {
    return client
        .sendAsync(
            HttpRequest.newBuilder(URI.create(url))
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build(),
            HttpResponse.BodyHandlers.ofString())
        .join();
  }

  private void enterFrame() {
    browser
        .switchTo()
        .frame(
            find("hyperjoin-configurator").getShadowRoot().findElement(By.cssSelector("iframe")));
  }

  @Test
  void theShopHearsOfEachChangeAndChecksTheCartItself() throws Exception {
    String python = Servers.program("python3").toString();
    int port = Servers.freePort();
    String shop = "http://127.0.0.1:" + port;
    HttpServer proxy = listening();
    ProcessBuilder builder =
        new ProcessBuilder(
                python,
                Servers.ROOT.resolve("examples/shop/shop.py").toString(),
                originOf(proxy) + PREFIX,
                "" + port)
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("no_proxy", "*");
    Process process = builder.start();
    try (Service service = Servers.shop(Servers.AWNING, shop, originOf(proxy))) {
      proxy.createContext(PREFIX, exchange -> forward(exchange, service));
      Servers.await(
          () ->
              client
                  .sendAsync(
                      HttpRequest.newBuilder(URI.create(shop)).build(),
                      HttpResponse.BodyHandlers.discarding())
                  .handle((answer, refused) -> refused == null)
                  .get());
      browser.get(shop);
      awaitText("#shown", "1073.63");
      enterFrame();
      value("housing", "cassette", "open").sendKeys(Keys.SPACE);
      value("drive", "motor", "open").sendKeys(Keys.SPACE);
      value("drive", "motor", "chosen");
      find("#undo").sendKeys(Keys.SPACE);
      value("drive", "motor", "open");
      find("#cart").sendKeys(Keys.SPACE);
      browser.switchTo().defaultContent();
      awaitText("#cart", "for 1413.63, in 6 parts");
      awaitText("#shown", "1413.63");
      HttpResponse<String> forged =
          post(shop + "/cart", "{\"solution\": {\"housing\": \"cassette\"}, \"price\": \"1.00\"}");
      assertEquals("409 the price is now 1413.63", forged.statusCode() + " " + forged.body());

      proxy.stop(0);
      assertEquals(
          503, post(shop + "/cart", "{\"solution\": {}, \"price\": \"1.00\"}").statusCode());
    } finally {
      process.destroyForcibly().waitFor();
      proxy.stop(0);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void onlyANamedOriginMayFrameThePage(boolean isNamed) throws Exception {
    HttpServer site = listening();
    try (Service service =
        Servers.shop(Servers.AWNING, isNamed ? originOf(site) : "https://shop.example")) {
      byte[] page =
          ("<iframe src='" + service.url() + "'></iframe>").getBytes(StandardCharsets.UTF_8);
      site.createContext(
          "/",
          exchange -> {
            exchange.getResponseHeaders().add("Content-Type", "text/html");
            exchange.sendResponseHeaders(200, page.length);
            exchange.getResponseBody().write(page);
            exchange.close();
          });
      browser.get(originOf(site));
      browser.switchTo().frame(0);
      assertEquals(
          isNamed, browser.executeScript("return document.getElementById('options') !== null"));
    } finally {
      site.stop(0);
    }
  }
}
