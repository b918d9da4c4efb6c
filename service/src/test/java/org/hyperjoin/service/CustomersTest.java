package org.hyperjoin.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No route tells a customer what the seller pays or earns. */
class CustomersTest {
  private final HttpClient client =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
  @TempDir Path folder;

  @BeforeEach
  void writeShop() throws IOException {
    Files.writeString(
        folder.resolve("options.csv"),
        """
        option,title,value,label,price,cost,kg
        top,Top,oak,Solid oak,300,123,20
        ,,pine,,150,60,12
        legs,,steel,,100,41,8
        ,,wood,,90,70,5
        ,,brass,,200,99,5
        ,,tin,,80,1,1
        ,,glass,,80,1,1
        """);
    Files.writeString(
        folder.resolve("formulas.csv"),
        """
        name,formula,unit,show
        margin,total(price) - total(cost),,
        markup,margin * 100 / 7,%,
        bonus,total(kg) * 3,€,
        weight,total(kg),kg,
        tare,total(kg) + 1,kg,no
        boxes,ceil(total(kg) / 10),,x
        """);
    Files.writeString(
        folder.resolve("rules.csv"),
        """
        rule,message,show
        margin >= 115,,
        total(cost) <= 200,Not available,
        weight <= 30,,
        weight <= total(cost) + 20,,
        total(price) <= 999,,x
        """);
    Files.writeString(
        folder.resolve("Secret forbidden.csv"),
        "top,legs,message\noak,tin,Tin is too weak for oak\noak,glass,\n");
  }

  private HttpResponse<byte[]> send(HttpRequest.Builder request) throws Exception {
    return client.send(
        request.timeout(Duration.ofSeconds(60)).build(), HttpResponse.BodyHandlers.ofByteArray());
  }

  private static HttpRequest.Builder to(Service service, String path) {
    return HttpRequest.newBuilder(URI.create(service.url() + path));
  }

  private String text(HttpRequest.Builder request) throws Exception {
    return new String(send(request).body(), UTF_8).replace('"', '\'');
  }

  private String ask(Service service, String question) throws Exception {
    return text(
        to(service, "ask").POST(HttpRequest.BodyPublishers.ofString(question.replace('\'', '"'))));
  }

  @Test
  void onlyWhatIsMarkedOrMeasuredIsShown() throws Exception {
    try (Service service = Servers.shop(folder)) {
      String quote = ask(service, "{'query': 'quote', 'assume': {'top': 'oak', 'legs': 'steel'}}");
      assertTrue(
          quote.contains(
              "'derived': {'weight': '28', 'boxes': '3'}, 'budgets': [{'name': 'weight', 'unit':"
                  + " 'kg', 'used': '28', 'limit': '30'}, {'name': 'price', 'unit': '', 'used':"
                  + " '400', 'limit': '999'}]"),
          quote);
      StringBuilder all = new StringBuilder(text(to(service, "model")));
      String reference = quote.replaceFirst("(?s).*'reference': '([^']*)'.*", "$1");
      Path saved =
          Files.write(
              Files.createTempFile(folder, ".quote", ""),
              send(to(service, "quote.xlsx?reference=" + reference)).body());
      try (ZipFile book = new ZipFile(saved.toFile())) {
        for (ZipEntry part : Collections.list(book.entries())) {
          all.append(
              new String(book.getInputStream(part).readAllBytes(), UTF_8)
                  .replaceAll("<[^>]*>", " "));
        }
      }
      assertTrue(all.toString().contains("Quantity"));
      for (String query : List.of("configure", "quote", "explain", "optimize")) {
        for (String choices :
            List.of("{}", "{'top': 'pine', 'legs': 'wood'}", "{'top': 'oak', 'legs': 'glass'}")) {
          all.append(
              ask(service, "{'query': '" + query + "', 'assume': " + choices + "}")
                  .replace("'cost'", ""));
        }
      }
      assertEquals(
          List.of(),
          Stream.of("margin", "markup", "bonus", "tare", "cost", "Secret", ".csv")
              .filter(all.toString()::contains)
              .toList());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "pine, wood, The legs wood is not offered with the top pine",
    "oak, brass, Not available",
    "oak, tin, Tin is too weak for oak",
    "oak, glass, The legs glass is not offered with the top Solid oak"
  })
  void aReasonIsAMessageOrNamesTheChoices(String top, String legs, String reason) throws Exception {
    try (Service service = Servers.shop(folder)) {
      String answer =
          ask(
              service,
              "{'query': 'explain', 'assume': {'legs': '" + legs + "', 'top': '" + top + "'}}");
      assertTrue(answer.contains("'constraints': ['" + reason + "']"), answer);
    }
  }

  @Test
  void theErrorsOfASaveHaveNoPathAndPassNoProxy() throws Exception {
    try (Service service = Servers.watching(folder)) {
      Files.writeString(folder.resolve("rules.csv"), "rule\nmargn >= 115\n");
      Servers.await(() -> text(to(service, "health")).contains("['rules.csv:2: cell A2: unknown"));
      String proxied = text(to(service, "health").header("X-Forwarded-For", "127.0.0.2"));
      assertTrue(proxied.contains("['the last save could not be read']"), proxied);
    }
  }
}
