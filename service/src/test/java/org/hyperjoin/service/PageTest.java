package org.hyperjoin.service;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Uses the page in Chromium, and is skipped without it. */
class PageTest {
  private ChromeDriver browser;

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

  private WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  /** Waits for a value's button to have a state. */
  private WebElement value(String option, String value, String state) {
    return find(
        "[aria-busy=false] [data-option='"
            + option
            + "'] ."
            + state
            + "[data-value='"
            + value
            + "']");
  }

  private void awaitText(String selector, String text) throws Exception {
    Servers.await(() -> find(selector).getText().contains(text));
  }

  @Test
  void aUserChoosesIsBlockedRepairsReloadsAndUndoes() throws Exception {
    try (Service service = Servers.watching(Servers.DESK)) {
      browser.get(service.url());
      awaitText("#count", "1,293 products");
      assertTrue(value("top", "oak", "open").getText().matches("Solid oak\\s*\\+289.50"));
      value("drive", "crank", "open").sendKeys(Keys.SPACE);
      assertEquals(value("drive", "crank", "chosen"), browser.switchTo().activeElement());
      value("width", "2000", "blocked").click();
      awaitText("dialog[open]", "A wide desk needs fixed legs or two motors");
      awaitText("dialog[open]", "drive: Hand crank");
      find("dialog .primary").click();
      value("width", "2000", "chosen");
      browser.navigate().refresh();
      value("model", "studio", "forced");
      assertTrue(browser.getCurrentUrl().endsWith("#width=2000"));
      awaitText("#total", "569.00");
      find("#undo").click();
      value("drive", "crank", "chosen");
      find("#reset").click();
      awaitText("#count", "1,293 products");
    }
  }

  @Test
  void textStaysTextAndASaveUpdatesThePage(@TempDir Path folder) throws Exception {
    String markup = "<img src=x onerror=document.title=1>";
    Files.writeString(
        folder.resolve("options.csv"),
        "group,option,value,price\n"
            + markup
            + ",__proto__,"
            + markup
            + ",1\n,,plain,0\n,width,1..2000\n");
    Files.writeString(
        folder.resolve("rules.csv"),
        "rule,message\n__proto__ = plain or width < 100," + markup + "\n");
    try (Service service = Servers.watching(folder)) {
      browser.get(service.url());
      find("[data-option=width] [type=number]").sendKeys("1500", Keys.ENTER);
      value("__proto__", markup, "blocked").click();
      awaitText("dialog[open] li", markup);
      find("dialog .primary").click();
      awaitText("#quote", markup);
      Files.writeString(folder.resolve("rules.csv"), "rule\n\"__proto__ = '" + markup + "!'\"\n");
      awaitText("#errors", "has no value '" + markup);
      assertEquals(
          List.of(0L, "desk"),
          List.of(browser.executeScript("return document.images.length"), browser.getTitle()));
      Files.writeString(folder.resolve("rules.csv"), "rule\nwidth <= 7\n");
      awaitText("#count", "7 products");
    }
  }

  @Test
  void aFeatureModelFoldsAndCanBeSearchedOnAPhone(@TempDir Path folder) throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("tree.uvl"),
            "features\n"
                + "  Car\n"
                + "    optional\n"
                + "      Roof\n"
                + "        alternative\n"
                + "          Glass\n"
                + "          Steel\n");
    browser.manage().window().setSize(new Dimension(360, 700));
    try (Service service = Servers.watching(file)) {
      browser.get(service.url());
      find("[aria-label='Features of Roof'][aria-expanded=false]").click();
      value("Glass", "1", "open").click();
      value("Roof", "1", "forced");
      find("#search").sendKeys("ste");
      value("Steel", "1", "blocked");
      assertEquals(
          List.of(1L, true),
          List.of(
              browser.executeScript("return document.querySelectorAll('.feature').length"),
              browser.executeScript("return document.documentElement.scrollWidth <= innerWidth")));
    }
  }
}
