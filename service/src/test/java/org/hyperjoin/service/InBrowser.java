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
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Tests that use the page in Chromium, and are skipped without it. */
abstract class InBrowser {
  private static final Path AXE = Servers.ROOT.resolve("service/node_modules/axe-core/axe.min.js");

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

  void awaitText(String selector, String text) throws Exception {
    Servers.await(() -> find(selector).getText().contains(text));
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
