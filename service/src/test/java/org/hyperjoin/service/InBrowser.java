package org.hyperjoin.service;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Tests that use the page in Chromium, and are skipped without it. */
abstract class InBrowser {
  private static final Path AXE = Servers.ROOT.resolve("service/node_modules/axe-core/axe.min.js");

  /**
   * Puts each question through {@code net(question)}, which gives a delay for its answer in
   * milliseconds, "down" or "silent". A page gives up on a silent one at once.
   */
  private static final String NETWORK =
      """
      window.net = () => 0;
      const real = fetch;
      window.fetch = async (path, request) => {
        const fate = path === "ask" ? net(JSON.parse(request.body)) : 0;
        if (fate === "down") throw new TypeError("down");
        if (fate === "silent") {
          await new Promise((_, reject) => {
            request.signal.addEventListener("abort", reject);
            setTimeout(() => request.signal.dispatchEvent(new Event("abort")), 300);
          });
        }
        const response = await real(path, request);
        await new Promise((resolve) => setTimeout(resolve, fate));
        return response;
      };
      """;

  @TempDir Path downloads;
  ChromeDriver browser;

  @BeforeEach
  void startBrowser() {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Servers.program("chromium"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--window-size=1280,900");
    options.setExperimentalOption(
        "prefs", Map.of("download.default_directory", downloads.toString()));
    // Chromium does not start as root with its sandbox.
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Servers.program("chromedriver"))
                .build(),
            options);
    browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(30));
    browser.executeCdpCommand("Page.addScriptToEvaluateOnNewDocument", Map.of("source", NETWORK));
  }

  @AfterEach
  void stopBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  /** Waits for a value's button to have a state. */
  WebElement value(String option, String value, String state) {
    return find(
        "[aria-busy=false] [data-option='"
            + option
            + "'] ."
            + state
            + "[data-value='"
            + value
            + "']");
  }

  /** Takes the body of the function {@code net}. */
  void network(String fate) {
    browser.executeScript("window.net = (question) => " + fate);
  }

  void awaitRest() {
    find("#options[aria-busy=false]");
  }

  WebElement field(String option) {
    return find("[data-option='" + option + "'] [type=number]");
  }

  /** Replaces what a field holds. */
  void type(String option, CharSequence... keys) {
    field(option).sendKeys(Keys.chord(Keys.CONTROL, "a"));
    field(option).sendKeys(keys);
  }

  String hash() {
    return (String) browser.executeScript("return location.hash");
  }

  /** Whether a user sees the middle of an element, with nothing over it. */
  boolean isInView(WebElement element) {
    return (Boolean)
        browser.executeScript(
            "const box = arguments[0].getBoundingClientRect();return"
                + " arguments[0].contains(document.elementFromPoint(box.x + box.width / 2, box.y +"
                + " box.height / 2))",
            element);
  }

  void awaitText(String selector, String text) throws Exception {
    Servers.await(
        () -> {
          try {
            return find(selector).getText().contains(text);
          } catch (StaleElementReferenceException replaced) {
            return false;
          }
        });
  }

  /** By axe-core, which npm installs. */
  void assertAccessible() throws Exception {
    Npm.install();
    assertEquals(
        List.of(),
        browser.executeAsyncScript(
            Files.readString(AXE)
                + ";axe.run().then(found => arguments[0](found.violations.map(each => each.id +"
                + " each.nodes[0].html)))"));
  }
}
