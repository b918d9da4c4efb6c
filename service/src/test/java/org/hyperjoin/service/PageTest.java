package org.hyperjoin.service;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

@Tag("slow")
class PageTest extends InBrowser {

  @Test
  void aUserChoosesIsBlockedRepairsReloadsAndUndoes() throws Exception {
    try (Service service = Servers.watching(Servers.DESK)) {
      browser.get(service.url());
      awaitText("#count", "1,293 products");
      assertTrue(value("top", "oak", "open").getText().matches("Solid oak\\s*\\+.?\\d+\\.50"));
      assertAccessible();
      find("[data-option=drive] .value").sendKeys(Keys.ARROW_RIGHT);
      browser.switchTo().activeElement().sendKeys(Keys.SPACE);
      assertEquals(value("drive", "crank", "chosen"), browser.switchTo().activeElement());
      value("width", "2000", "blocked").click();
      awaitText("dialog[open]", "A wide desk needs fixed legs or two motors");
      awaitText("dialog[open]", "Drive: Hand crank");
      assertAccessible();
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
                + "          Steel\n"
                + "    mandatory\n"
                + "      Engine\n");
    browser.manage().window().setSize(new Dimension(360, 700));
    try (Service service = Servers.watching(file)) {
      browser.get(service.url());
      find("[aria-label='Features of Roof'][aria-expanded=false]").click();
      value("Glass", "1", "open").click();
      value("Roof", "1", "forced");
      awaitText("legend", "Alternatives");
      awaitText(".feature .badge", "mandatory");
      assertAccessible();
      find("#search").sendKeys("ste");
      value("Steel", "1", "blocked");
      assertEquals(
          List.of(1L, true),
          List.of(
              browser.executeScript("return document.querySelectorAll('.feature').length"),
              browser.executeScript("return document.documentElement.scrollWidth <= innerWidth")));
    }
  }

  private BigDecimal amount(WebElement shown) {
    return new BigDecimal(
        shown.getText().replace('−', '-').replaceAll("[^-\\d.]", "").replaceFirst("^$", "0"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"desk.xlsx", "awning"})
  void theTotalChangesByWhatTheButtonSaid(String example) throws Exception {
    try (Service service = Servers.watching(Servers.ROOT.resolve("examples").resolve(example))) {
      browser.get(service.url());
      Random random = new Random(1);
      Set<BigDecimal> changes = new HashSet<>();
      for (int click = 0; click < 12; click++) {
        BigDecimal before = amount(find("[aria-busy=false] ~ .side #price:not(:empty)"));
        List<WebElement> buttons =
            browser.findElements(
                By.cssSelector(".option:not([hidden]) .value:not(.blocked, .forced)"));
        WebElement button = buttons.get(random.nextInt(buttons.size()));
        BigDecimal change = amount(button.findElement(By.className("change")));
        changes.add(change);
        button.sendKeys(Keys.SPACE);
        assertEquals(before.add(change), amount(find("[aria-busy=false] ~ .side #total .amount")));
      }
      assertTrue(changes.size() > 3, changes.toString());
    }
  }

  @Test
  void aMeasurementIsNeverChangedInSilence() throws Exception {
    try (Service service = Servers.shop(Servers.AWNING)) {
      browser.get(service.url() + "#reach=3000");
      find("[data-option=width] [type=number]").sendKeys("3000", Keys.ENTER);
      awaitText("[data-option=width] .advice", "3000 mm does not fit your choices");
      awaitText("[data-option=width] .hint", "Possible from 3400");
      assertTrue(browser.getCurrentUrl().endsWith("#reach=3000"));
      assertAccessible();
      find("[data-option=width] .advice button").click();
      awaitText("#figures", "10.2");
      awaitText("#figures", " of 55");
      assertTrue(browser.getCurrentUrl().endsWith("width=3400"));
      assertFalse(find("[data-option=control]").isDisplayed());
      Servers.await(
          () ->
              Objects.equals(
                  4L,
                  browser.executeScript(
                      "return [...document.images].filter(image => image.naturalWidth >"
                          + " 0).length")));
    }
  }
}
