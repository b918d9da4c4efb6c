package org.hyperjoin.service;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.Quote;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** The page must not sell another product, or at another price, than the one that it shows. */
@Tag("slow")
class SellingTest extends InBrowser {
  private static final String OPTIONS =
      "option,value,price\ntop,pine,100\n,oak,300\nlegs,steel,10\n,wood,20\n";

  /** The page is its own host, so that it can hear its events. */
  private void openFramed(Service service, String attributes) {
    browser.get(service.url() + "quote.html");
    browser.executeAsyncScript(
        """
        window.heard = [];
        for (const type of ["change", "add-to-cart"]) {
          document.addEventListener(`hyperjoin:${type}`, ({detail}) => heard.push(`${type} ${detail.price}`));
        }
        document.body.innerHTML = `<hyperjoin-configurator ${arguments[0]}></hyperjoin-configurator>`;
        document.head.append(Object.assign(document.createElement("script"), {src: "embed.js", onload: () => arguments[1]()}));
        """,
        attributes);
  }

  private void inFrame(Executable steps) throws Throwable {
    browser
        .switchTo()
        .frame(
            find("hyperjoin-configurator").getShadowRoot().findElement(By.cssSelector("iframe")));
    steps.execute();
    browser.switchTo().defaultContent();
  }

  private void awaitHeard(String... events) throws Exception {
    Servers.await(() -> ((List<?>) browser.executeScript("return heard")).size() >= events.length);
    assertEquals(List.of(events), browser.executeScript("return heard"));
  }

  private static Service selfFraming(Path folder, int port) throws IOException {
    return Servers.shop(folder, port, "http://127.0.0.1:" + port);
  }

  @Test
  void aNewPriceIsShownBeforeItGoesIntoTheCart(@TempDir Path folder) throws Throwable {
    int port = Servers.freePort();
    Files.writeString(folder.resolve("options.csv"), OPTIONS);
    try (Service service = selfFraming(folder, port)) {
      openFramed(service, "");
      inFrame(() -> value("top", "oak", "open").sendKeys(Keys.SPACE));
      awaitHeard("change 110", "change 310");
    }
    Files.writeString(folder.resolve("options.csv"), OPTIONS.replace("300", "350"));
    try (Service restarted = selfFraming(folder, port)) {
      assertTrue(browser.getCurrentUrl().startsWith(restarted.url()));
      inFrame(
          () -> {
            find("#cart").sendKeys(Keys.SPACE);
            awaitText("#notice", "The price is now 360.00");
            awaitText("#total", "360.00");
            find("#cart").sendKeys(Keys.SPACE);
          });
      awaitHeard("change 110", "change 310", "change 360", "add-to-cart 360.00");
    }
  }

  @Test
  void theElementAnnouncesOnlyTheProductOfItsReference(@TempDir Path folder) throws Throwable {
    Files.writeString(folder.resolve("options.csv"), OPTIONS);
    Problem problem = Hyperjoin.read(folder);
    UnaryOperator<String> reference =
        legs ->
            Quote.of(
                    Hyperjoin.solve(
                            problem.assume(Map.of("top", "oak", "legs", legs)), Options.defaults())
                        .orElseThrow())
                .reference();
    try (Service service = selfFraming(folder, Servers.freePort())) {
      openFramed(service, "reference='" + reference.apply("wood") + "'");
      awaitHeard("change 320");
      browser.executeScript(
          "document.querySelector('hyperjoin-configurator').reference = arguments[0]",
          reference.apply("steel"));
      awaitHeard("change 320", "change 310");
    }
  }

  @Test
  void anOpenPageFollowsARestartWithAnotherValue(@TempDir Path folder) throws Exception {
    int port = Servers.freePort();
    Files.writeString(folder.resolve("options.csv"), OPTIONS);
    try (Service service = Servers.shop(folder, port)) {
      browser.get(service.url());
      awaitText("#total", "110.00");
    }
    Files.writeString(folder.resolve("options.csv"), OPTIONS.replace(",oak", ",ash,170\n,oak"));
    try (Service restarted = Servers.shop(folder, port)) {
      value("legs", "wood", "open").click();
      assertTrue(value("top", "ash", "open").getText().endsWith("+70.00"));
      assertTrue(value("top", "oak", "open").getText().endsWith("+200.00"));
      awaitText("#notice", "Our offer has changed");
      assertEquals(restarted.url() + "#legs=wood", browser.getCurrentUrl());
    }
  }

  @ParameterizedTest
  @CsvSource({"width, 6500, is not on offer", "reach, 2900, does not fit"})
  void aQuoteStopsAtANumberThatIsNotInTheProduct(String option, String number, String advice)
      throws Exception {
    try (Service service = Servers.shop(Servers.AWNING)) {
      browser.get(service.url() + "#width=3000&reach=2000");
      awaitRest();
      network("200");
      type(option, number);
      find("#get-quote").click();
      awaitText("[data-option=" + option + "] .advice", advice);
      awaitRest();
      assertEquals(field(option), browser.switchTo().activeElement());
      assertEquals(service.url() + "#width=3000&reach=2000", browser.getCurrentUrl());
    }
  }

  @Test
  void keepingOnesChoicesTakesBackTheTypedNumber() throws Exception {
    try (Service service = Servers.shop(Servers.AWNING)) {
      browser.get(service.url() + "#width=3000&reach=2000");
      awaitRest();
      type("reach", "2900", Keys.ENTER);
      find("[data-option=reach] .advice button:last-child").click();
      find("dialog[open] .actions button:first-child").click();
      awaitRest();
      assertEquals("2000", field("reach").getDomProperty("value"));
      assertEquals("", find("[data-option=reach] .advice").getText());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"down", "silent"})
  void aClickWithoutAnAnswerIsUndoneAndCanBeTriedAgain(String fate) throws Exception {
    try (Service service = Servers.shop(Servers.AWNING)) {
      browser.get(service.url());
      awaitRest();
      network("'" + fate + "'");
      find(".ticks .open").sendKeys(Keys.SPACE);
      awaitText("#notice", "Nothing has changed");
      assertTrue(isInView(find("#notice")));
      network("0");
      value("housing", "cassette", "open").sendKeys(Keys.SPACE);
      awaitText("#total", "1,413.63");
      assertEquals("#housing=cassette", hash());

      network("'" + fate + "'");
      find(".ticks .open").sendKeys(Keys.SPACE);
      awaitText("#notice", "Nothing has changed");
      network("0");
      find("#notice button:last-child").click();
      assertTrue(find(".ticks .chosen").getText().contains("Remove: −€"));
    }
  }

  @Test
  void aLateAnswerErasesNoDigits() throws Exception {
    try (Service service = Servers.shop(Servers.AWNING)) {
      browser.get(service.url());
      awaitRest();
      network("400");
      type("width", "4200");
      type("reach", "29");
      Servers.await(() -> hash().equals("#width=4200"));
      field("reach").sendKeys("50", Keys.ENTER);
      awaitRest();
      assertEquals("#width=4200&reach=2950", hash());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"number", "range"})
  void eachStepOfAHeldKeyCountsAndOneUndoTakesAllBack(String type) throws Exception {
    try (Service service = Servers.shop(Servers.AWNING)) {
      browser.get(service.url());
      awaitRest();
      network("30");
      long entries = (Long) browser.executeScript("return history.length");
      for (int step = 0; step < 20; step++) {
        find("[data-option=width] [type=" + type + "]").sendKeys(Keys.ARROW_UP);
      }
      awaitRest();
      assertEquals("#width=3520", hash());
      assertEquals(entries + 1, browser.executeScript("return history.length"));
      find("#undo").click();
      awaitRest();
      assertEquals(List.of("", ""), List.of(hash(), field("width").getDomProperty("value")));
    }
  }

  private static final String IS_COMPILED =
      """
      fetch("./ask", {method: "POST", body: '{"query": "configure", "complete": true, "compact": true}'})
        .then((response) => response.json())
        .then((answer) => arguments[0]("count" in answer));
      """;

  /** What is wrong between the URL, the controls, the total and the server's quote for the URL. */
  private static final String DISAGREEMENTS =
      """
      const done = arguments[0];
      const assume = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
      const body = JSON.stringify({query: "quote", assume});
      fetch("./ask", {method: "POST", body}).then((response) => response.json()).then((quote) => {
        const wrong = [];
        const same = (what, one, other) => String(one) === String(other) || wrong.push(`${what}: ${one}, ${other}`);
        for (const id of ["price", "total"]) {
          same(id, Number(document.getElementById(id).textContent.replace(/[^\\d.]/g, "")), Number(quote.price));
        }
        for (const node of document.querySelectorAll(".option:not([hidden]) [data-option]")) {
          const {option} = node.dataset;
          const field = node.querySelector("[type=number]");
          same(option, field?.placeholder ?? node.querySelector(".proposed").dataset.value, quote.solution[option]);
          if (!node.querySelector(".advice button")) {
            same(`choice of ${option}`, field?.value ?? node.querySelector(".chosen")?.dataset.value ?? "", assume[option] ?? "");
          }
        }
        for (const tick of document.querySelectorAll(".option:not([hidden]) [data-member]")) {
          same(tick.dataset.member, tick.ariaChecked, quote.solution[tick.dataset.member] === "yes");
        }
        done(wrong);
      });
      """;

  /** On the trailer, counts come in later answers, which overtake those to clicks. */
  @ParameterizedTest
  @CsvSource({"awning, width, reach", "trailer, length, width"})
  void whateverAUserDoesAllDescribesOneProduct(String example, String one, String other)
      throws Exception {
    Random random = new Random(Long.getLong("hyperjoin.seed", 35));
    try (Service service = Servers.shop(Servers.ROOT.resolve("examples").resolve(example))) {
      browser.get(service.url());
      // Until the model is compiled, a search may break ties between proposals in another way.
      Servers.await(() -> (Boolean) browser.executeAsyncScript(IS_COMPILED));
      browser.navigate().refresh();
      awaitRest();
      browser.executeScript(
          "window.fates = arguments[0]", random.ints(97, 0, 160).boxed().toList());
      network(
          "(fates.push(fates.shift()), fates[0] < 8 ? 'down' : fates[0] < 14 ? 'silent' : fates[0]"
              + " * (question.complete ? 3 : 1))");
      Set<String> visited = new HashSet<>();
      for (int round = 0; round < 25; round++) {
        for (int step = random.nextInt(3); step >= 0; step--) {
          act(random, random.nextBoolean() ? one : other);
        }
        while (find("#options[aria-busy=false], dialog[open]").getTagName().equals("dialog")) {
          find("dialog[open] .actions button:"
                  + (random.nextBoolean() ? "first" : "last")
                  + "-child")
              .click();
        }
        assertEquals(
            List.of(),
            browser.executeAsyncScript(DISAGREEMENTS),
            "round " + round + " at " + hash());
        visited.add(hash());
      }
      assertTrue(visited.size() > 10, visited.toString());
    }
  }

  /** The events are sent by a script, because a dialog may open between any two of them. */
  private void act(Random random, String size) {
    browser.executeAsyncScript(
        """
        const [kind, size, pick, number, done] = arguments;
        const field = document.querySelector(`[data-option=${size}] [type=number]`);
        const press = (key) => field.dispatchEvent(new KeyboardEvent("keydown", {key}));
        const values = document.querySelectorAll(".option:not([hidden]) .value");
        if (document.querySelector("dialog[open]")) {
        } else if (kind < 5) {
          values[pick % values.length].click();
        } else if (kind < 8) {
          field.value = number;
          field.dispatchEvent(new Event("input"));
          press("Enter");
        } else if (kind === 8) {
          [0, 1, 2].forEach(() => press(pick % 2 ? "ArrowUp" : "ArrowDown"));
        } else if (pick % 2 && history.state && document.querySelector("#options[aria-busy=false]")) {
          history.back();
          return addEventListener("popstate", () => done(), {once: true});
        } else {
          document.getElementById("undo").click();
        }
        done();
        """,
        random.nextInt(11), size, random.nextInt(1000), random.nextInt(1000, 5000));
  }
}
