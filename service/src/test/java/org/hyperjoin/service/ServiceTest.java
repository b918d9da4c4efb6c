package org.hyperjoin.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.options.Monitor;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ServiceTest {
  private final HttpClient client =
      HttpClient.newBuilder()
          .proxy(HttpClient.Builder.NO_PROXY)
          .version(HttpClient.Version.HTTP_1_1)
          .build();

  private static HttpRequest.Builder to(Service service, String path) {
    return HttpRequest.newBuilder(URI.create(service.url() + path)).timeout(Duration.ofSeconds(60));
  }

  private static HttpRequest.Builder asking(Service service, String question) {
    return to(service, "ask")
        .POST(HttpRequest.BodyPublishers.ofString(question.replace('\'', '"')));
  }

  private HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
    return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  private static Service desk() throws IOException {
    return Servers.start(
        () ->
            new Subject(
                Hyperjoin.read(Servers.DESK),
                null,
                Hyperjoin.read(Servers.DESK).exclude("top", "oak")),
        List.of(),
        Options.defaults());
  }

  /** A projected count takes nothing from the circuit of the clicks, and so has to translate. */
  private static final String UNCOMPILED = "{\"query\": \"count\", \"project\": \"top\"}";

  /** Holds up questions as they begin to translate, until it is opened. */
  private static final class Gate implements Monitor {
    private final CountDownLatch arrived;
    private final CountDownLatch opened = new CountDownLatch(1);
    private volatile boolean isShut;

    Gate(int arrivals) {
      arrived = new CountDownLatch(arrivals);
    }

    Service desk() throws IOException {
      Service service = start();
      isShut = true;
      return service;
    }

    Service start() throws IOException {
      return Servers.start(
          () -> new Subject(Hyperjoin.read(Servers.DESK), null, null),
          List.of(),
          Options.defaults().withMonitor(this).withTimeLimit(Duration.ofSeconds(50)));
    }

    @Override
    public void phase(String name) {
      if (isShut && name.equals("translating") && arrived.getCount() > 0) {
        arrived.countDown();
        try {
          opened.await();
        } catch (InterruptedException interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }

    void awaitArrivals() throws InterruptedException {
      assertTrue(arrived.await(40, TimeUnit.SECONDS));
    }

    void open() {
      opened.countDown();
    }
  }

  /** What is wrong with some JSON, by the schema at a place in the description. */
  private static Set<ValidationMessage> faults(String description, String pointer, String json)
      throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    ObjectNode root = (ObjectNode) mapper.readTree(description);
    ObjectNode schema = (ObjectNode) root.at(pointer + "/content/application~1json/schema");
    schema.set("components", root.get("components"));
    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
        .getSchema(schema)
        .validate(mapper.readTree(json));
  }

  @Test
  void everyQuestionAndAnswerFitsTheDescription() throws Exception {
    try (Service service = desk()) {
      String description = send(to(service, "openapi.json")).body();
      List<String> questions =
          new ArrayList<>(
              List.of(
                  "{'query': 'configure', 'assume': {'width': 2000, 'drive': 'crank'}, 'id': 7}",
                  "{'query': 'repair', 'assume': {'drive': 'crank'}, 'want': {'width': 2000}}",
                  "{'query': 'repair', 'want': {'model': 'compact', 'width': 2000}}",
                  "{'query': 'domains', 'counts': false}",
                  "{'query': 'configure', 'compact': true}",
                  "{'query': 'configure', 'compact': true, 'complete': true, 'assume': {'top':"
                      + " 'oak'}}",
                  "{'query': 'optimize', 'top': 2, 'maximize': true}",
                  "{'query': 'enumerate', 'limit': 2, 'shard': '1/2', 'project': ['top']}",
                  "{'query': 'sample', 'n': 2, 'seed': 1}",
                  "{'query': 'cover', 't': 1}"));
      Question.FIELDS.keySet().stream()
          .filter(query -> !query.equals("repair"))
          .forEach(
              query ->
                  questions.add(
                      "{'query': '" + query + "', 'assume': {'frame': ['black', 'steel']}}"));
      for (String question : questions) {
        HttpResponse<String> answer = send(asking(service, question));
        assertEquals(200, answer.statusCode(), answer.body());
        assertEquals(
            Set.of(),
            faults(description, "/paths/~1ask/post/requestBody", question.replace('\'', '"')));
        assertEquals(
            Set.of(),
            faults(description, "/paths/~1ask/post/responses/200", answer.body()),
            question);
      }
      for (String path : List.of("health", "model")) {
        assertEquals(
            Set.of(),
            faults(
                description,
                "/paths/~1" + path + "/get/responses/200",
                send(to(service, path)).body()));
      }
      assertEquals(
          Set.of(),
          faults(
              description, "/paths/~1ask/post/responses/400", send(asking(service, "{")).body()));
      assertNotEquals(
          Set.of(),
          faults(
              description,
              "/paths/~1ask/post/responses/200",
              "{\"status\": \"SATISFIABLE\", \"count\": 5}"));
    }
  }

  @Test
  void aClickIsAnsweredWithStatesAndExactPrices() throws Exception {
    try (Service service = desk()) {
      String answer =
          send(asking(
                  service, "{'query': 'configure', 'assume': {'model': 'studio', 'top': 'oak'}}"))
              .body()
              .replace('"', '\'');
      for (String part :
          List.of(
              "'price': {'from': '928.50'",
              "'oak': {'state': 'chosen', 'from': '928.50', 'total': '1127.50'}",
              "'laminate': {'state': 'open', 'from': '569.00'",
              "'600': {'state': 'blocked'}",
              "'800': {'state': 'forced'",
              "{'item': 'width = 1600, top = oak', 'price': '110.00'}")) {
        assertTrue(answer.contains(part), part + " in " + answer);
      }
    }
  }

  @Test
  void badRequestsAreTurnedAwayWithTheirCause() throws Exception {
    try (Service service = desk()) {
      Map<HttpRequest.Builder, String> expected =
          Map.of(
              asking(service, "{'query': 'configure', 'assume': {'top': 'oka'}}"),
              "400.*nearest: oak",
              asking(service, "[1]"),
              "400.*JSON object",
              asking(service, "{'query': 'optimize', 'costs': 'prices.csv'}"),
              "400.*cannot name a file",
              asking(service, "{'query': 'diff', 'old': 'old.xlsx'}"),
              "400.*cannot name a file",
              asking(service, " ".repeat(3 * Upload.LONGEST_BODY)),
              "413.*limit",
              to(service, "ask")
                  .POST(
                      HttpRequest.BodyPublishers.ofInputStream(
                          () -> new ByteArrayInputStream(new byte[Upload.LONGEST_BODY + 1]))),
              "413.*limit",
              to(service, "ask"),
              "405.*POST",
              to(service, "pom.xml"),
              "404.*no such path",
              asking(service, "{'query': 'count'}").header("Origin", "https://other.example"),
              "403.*origin",
              asking(service, "{'query': 'sample', 'n': 100000, 'id': 1}"),
              "200.*solutions");
      for (Map.Entry<HttpRequest.Builder, String> each : expected.entrySet()) {
        HttpResponse<String> answer = send(each.getKey());
        assertTrue(
            Pattern.compile(each.getValue())
                .matcher(answer.statusCode() + answer.body())
                .lookingAt(),
            each.getValue());
      }
      assertEquals(
          Optional.of("https://shop.example"),
          send(to(service, "ask")
                  .method("OPTIONS", HttpRequest.BodyPublishers.noBody())
                  .header("Origin", "https://shop.example"))
              .headers()
              .firstValue("Access-Control-Allow-Origin"));
    }
  }

  @Test
  void aForeignHostNameIsRefusedOnLoopback() throws Exception {
    try (Service service = desk();
        Socket socket = new Socket("127.0.0.1", URI.create(service.url()).getPort())) {
      socket
          .getOutputStream()
          .write(
              "GET /model HTTP/1.1\r\nHost: localhost.example\r\nConnection: close\r\n\r\n"
                  .getBytes(StandardCharsets.US_ASCII));
      assertTrue(
          new String(socket.getInputStream().readAllBytes(), StandardCharsets.US_ASCII)
              .startsWith("HTTP/1.1 403"));
    }
  }

  @Test
  void slowQuestionsNeitherStarveClicksNorAreCutOffAtTheEnd() throws Exception {
    Gate gate = new Gate(Lanes.OTHERS);
    try (Service service = gate.desk()) {
      List<CompletableFuture<HttpResponse<String>>> slow =
          Stream.generate(
                  () ->
                      client.sendAsync(
                          asking(service, UNCOMPILED).build(),
                          HttpResponse.BodyHandlers.ofString()))
              .limit(Lanes.OTHERS)
              .toList();
      gate.awaitArrivals();
      assertEquals(503, send(asking(service, "{'query': 'count'}")).statusCode());
      assertEquals(200, send(asking(service, "{'query': 'configure'}")).statusCode());
      HttpRequest.Builder health = to(service, "health");
      CompletableFuture<Void> closed =
          CompletableFuture.runAsync(service::close, task -> new Thread(task).start());
      Servers.await(
          () ->
              client
                  .sendAsync(health.build(), HttpResponse.BodyHandlers.discarding())
                  .handle((answer, refused) -> refused != null || answer.statusCode() != 200)
                  .get());
      // Jetty would by now have closed every connection on which nothing moves.
      Thread.sleep(1_500);
      gate.open();
      assertEquals(
          List.of(200),
          slow.stream().map(answer -> answer.join().statusCode()).distinct().toList());
      closed.get(40, TimeUnit.SECONDS);
    }
  }

  @Test
  void aBrokenSaveLeavesTheLastGoodModelRunning(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("options.csv"), "option,value\nsize,1..5\n");
    try (Service service = Servers.watching(folder)) {
      Files.writeString(folder.resolve("rules.csv"), "rule\nsise < 3\n");
      Servers.await(() -> send(to(service, "health")).body().contains("nearest: size"));
      assertTrue(send(asking(service, "{'query': 'count'}")).body().contains("\"5\""));
      Files.writeString(folder.resolve("rules.csv"), "rule\nsize <= 2\n");
      Servers.await(() -> send(to(service, "health")).body().contains("\"errors\": []"));
      assertTrue(
          send(asking(service, "{'query': 'diff'}"))
              .body()
              .startsWith("{\"kept\": \"2\", \"removed\": \"3\", \"added\": \"0\""));
    }
  }

  private static Socket posting(Service service, String body, int length) throws IOException {
    Socket socket = new Socket("127.0.0.1", URI.create(service.url()).getPort());
    socket
        .getOutputStream()
        .write(
            ("POST /ask HTTP/1.1\r\nHost: localhost\r\nContent-Length: "
                    + length
                    + "\r\n\r\n"
                    + body)
                .getBytes(UTF_8));
    return socket;
  }

  @Test
  void clientsThatHaveGoneGiveUpTheirPlaces() throws Exception {
    Gate gate = new Gate(Lanes.OTHERS);
    try (Service service = gate.desk()) {
      List<Socket> clients = new ArrayList<>();
      while (clients.size() < Lanes.OTHERS) {
        clients.add(posting(service, UNCOMPILED, UNCOMPILED.length()));
      }
      gate.awaitArrivals();
      for (Socket gone : clients) {
        gone.close();
      }
      try {
        assertEquals(200, send(asking(service, "{'query': 'count'}")).statusCode());
      } finally {
        gate.open();
      }
    }
  }

  @Test
  void aBodyThatArrivesSlowlyIsAnsweredAtTheEndToo() throws Exception {
    try (Service service = desk();
        Socket slow = posting(service, "{\"query\": ", 18)) {
      send(to(service, "health"));
      CompletableFuture<Void> closed =
          CompletableFuture.runAsync(service::close, task -> new Thread(task).start());
      Thread.sleep(1_500);
      slow.getOutputStream().write("\"count\"}".getBytes(UTF_8));
      assertTrue(new String(slow.getInputStream().readAllBytes(), UTF_8).contains("\"1293\""));
      closed.get(40, TimeUnit.SECONDS);
    }
  }

  @Test
  @Timeout(60)
  void whileTheModelIsBeingCompiledClicksAreAnsweredBySearch() throws Exception {
    Gate gate = new Gate(1);
    gate.isShut = true;
    try (Service service = gate.start()) {
      HttpRequest.Builder click = asking(service, "{'query': 'configure'}");
      String first = send(click).body();
      assertTrue(first.contains("\"proposal\"") && !first.contains("\"count\""), first);
      gate.open();
      Servers.await(() -> send(click).body().contains("\"count\": \"1293\""));
    }
  }

  @Test
  void largeAnswersAreCompressedForThoseWhoAskForIt() throws Exception {
    try (Service service = desk()) {
      HttpRequest.Builder rows = asking(service, "{'query': 'enumerate'}");
      String plain = send(rows.copy().header("Accept-Encoding", "gzip;q=0")).body();
      HttpResponse<InputStream> packed =
          client.send(
              rows.header("Accept-Encoding", "br, gzip").build(),
              HttpResponse.BodyHandlers.ofInputStream());
      assertEquals(Optional.of("gzip"), packed.headers().firstValue("Content-Encoding"));
      assertEquals(plain, new String(new GZIPInputStream(packed.body()).readAllBytes(), UTF_8));
    }
  }

  @Test
  void aSaveOfTheSameSizeAndTimeIsNoticedInAnImportedFileToo(@TempDir Path folder)
      throws Exception {
    Path seat =
        Files.writeString(
            Files.createDirectory(folder.resolve("parts")).resolve("seat.uvl"),
            "features\n  Seat\n    optional \n      Heated\n");
    Path car =
        Files.writeString(
            folder.resolve("car.uvl"),
            "imports\n  parts.seat as s\nfeatures\n  Car\n    mandatory\n      s.Seat\n");
    try (Service service = Servers.watching(car)) {
      FileTime time = Files.getLastModifiedTime(seat);
      Files.writeString(seat, Files.readString(seat).replace("optional ", "mandatory"));
      Files.setLastModifiedTime(seat, time);
      Servers.await(() -> send(asking(service, "{'query': 'count'}")).body().contains("\"1\""));
    }
  }
}
