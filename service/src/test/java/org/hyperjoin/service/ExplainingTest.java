package org.hyperjoin.service;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;

/** The page says why, and what else changes, in the words of its model. */
@Tag("slow")
class ExplainingTest extends InBrowser {
  @Test
  void aRepairShowsItsReasonItsReplacementAndItsPriceFirst() throws Exception {
    try (Service service = Servers.watching(Servers.DESK)) {
      browser.get(service.url() + "#top=oak");
      value("frame", "white", "blocked").click();
      awaitText("dialog[open]", "The frame White is not offered with the top Solid oak");
      awaitText("dialog[open]", "Top: White laminate instead of Solid oak");
      awaitText("dialog[open]", "The price becomes €548.00 instead of €837.50.");
      assertEquals("#top=oak", hash());
      find("dialog .primary").click();
      awaitText("#total", "€548.00");
      value("drawer", "yes", "open").sendKeys(Keys.SPACE);
      value("drive", "crank", "blocked").sendKeys(Keys.SPACE);
      awaitText("dialog[open]", "The drive Hand crank is not offered with the choice of drawer");
    }
  }

  @Test
  void aClickNamesWhatElseItChanged() throws Exception {
    try (Service service = Servers.watching(Servers.DESK)) {
      browser.get(service.url());
      value("width", "2000", "open").click();
      awaitText("#effects", "Model: Studio instead of Office");
      find("#undo").click();
      awaitRest();
      assertEquals("", find("#effects").getText());
    }
  }

  @Test
  void linesThatDoNotFitHaveACue() throws Exception {
    browser.manage().window().setSize(new Dimension(1280, 720));
    try (Service service = Servers.shop(Servers.AWNING)) {
      browser.get(service.url() + "#drive=motor");
      awaitRest();
      assertTrue(isInView(find("#more-lines")) && isInView(find("#total")));
      Servers.await(
          () -> {
            browser.executeScript("document.getElementById('more-lines').click()");
            return isInView(find("#quote tr:last-child")) && !find("#more-lines").isDisplayed();
          });
    }
  }

  @Test
  void anAuthorSeesWarningsAndKeepsTheGoodModel(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("options.csv"), "option,value\nwidth,1..9\n");
    Files.writeString(folder.resolve("sketch.png"), "");
    try (Service service = Servers.watching(folder)) {
      browser.get(service.url());
      awaitText("#warnings li", "sketch.png: skipped");
      assertFalse(find("#warnings").getText().contains(folder.toString()));
      Files.writeString(folder.resolve("rules.csv"), "rule\nwidth > 5\nwidth < 3\n");
      awaitText("#errors", "the rules leave no product, because of:\nwidth > 5\nwidth < 3");
      assertEquals("9 products left", find("#count").getText());
      assertAccessible();
    }
  }

  @Test
  void aTypedFeatureGoesByItsValueAndASearchFoldsNothing() throws Exception {
    try (Service service = Servers.watching(Servers.ROOT.resolve("examples/van.uvl"))) {
      browser.get(service.url() + "#Battery=40");
      Servers.await(() -> find("#quote").getText().matches("(?s).*Battery\\s40.*"));
      find("[aria-label='Features of Drive'][aria-expanded=false]").click();
      find("#search").sendKeys("x", Keys.BACK_SPACE);
      value("Diesel", "1", "blocked").click();
      awaitText("dialog[open]", "Battery: 40");
    }
  }

  @Test
  void theButtonsOfATypedFeatureStayInTheirColumn(@TempDir Path folder) throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("m.uvl"),
            "features\n"
                + "  Server\n"
                + "    mandatory\n"
                + "      Integer Cores\n"
                + "constraints\n"
                + "  Cores >= 1 & Cores <= 11\n");
    try (Service service = Servers.watching(file)) {
      browser.get(service.url());
      find("[aria-label='Features of Cores.chosen']").click();
      Rectangle last = value("Cores", "11", "open").getRect();
      assertTrue(last.getX() + last.getWidth() < find(".side").getRect().getX());
    }
  }

  @Test
  void aCnfShowsItsClausesAndOnlyTheFeaturesThatAreOn(@TempDir Path folder) throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("m.cnf"),
            "c 1 Heating\nc 2 Battery\nc 3 Mains\np cnf 3 2\n-1 2 3 0\n-3 0\n");
    try (Service service = Servers.watching(file)) {
      browser.get(service.url() + "#Heating=1");
      assertNotEquals(
          value("Battery", "1", "forced").getCssValue("background-color"),
          value("Mains", "0", "forced").getCssValue("background-color"));
      assertEquals("Heating\nBattery", find("#quote").getText());
      value("Battery", "0", "blocked").click();
      awaitText("dialog[open]", "Heating needs Battery or Mains\nMains is never there");
    }
  }
}
