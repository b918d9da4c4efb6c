package org.hyperjoin.service;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Locale;
import java.util.zip.ZipFile;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.print.PageSize;
import org.openqa.selenium.print.PrintOptions;

@Tag("slow")
class QuotePageTest extends InBrowser {
  private Path downloaded(String name) throws Exception {
    Path file = downloads.resolve(name);
    Servers.await(() -> Files.exists(file) && Files.size(file) > 0);
    return file;
  }

  /**
   * With a motor, three brackets and express delivery, the items add up to 1363.13, and 12.5% of
   * that is 170.39.
   */
  @Test
  void aQuotePrintsOnOnePageDownloadsAndRestoresItsProduct() throws Exception {
    try (Service service = Servers.shop(Servers.AWNING)) {
      browser.get(service.url() + "#drive=motor&brackets=3&delivery=express");
      awaitText("#price", "€1,533.52");
      find("#get-quote").click();
      awaitText("#lines", "3500 mm");
      assertAccessible();
      String reference = find("#reference").getText();
      PrintOptions paper = new PrintOptions();
      paper.setPageSize(PageSize.ISO_A4);
      try (PDDocument printed =
          Loader.loadPDF(Base64.getDecoder().decode(browser.print(paper).getContent()))) {
        String text = new PDFTextStripper().getText(printed);
        assertEquals(1, printed.getNumberOfPages());
        assertTrue(
            text.contains("Terrace awning")
                && text.contains(reference)
                && text.contains("Total €1,533.52")
                && !text.contains("Download"),
            text);
      }
      find("#json").click();
      JsonNode quote = new ObjectMapper().readTree(downloaded("quote.json").toFile());
      assertEquals("1533.52", quote.get("price").asText());
      assertTrue(
          quote
              .get("parts")
              .toString()
              .contains(
                  "{\"part\":\"S-ANCHOR\",\"quantity\":\"9\",\"description\":\"Resin anchor\"}"));
      find("#workbook").click();
      try (ZipFile workbook = new ZipFile(downloaded("quote.xlsx").toFile())) {
        assertTrue(part(workbook, "xl/sharedStrings.xml").contains("S-ANCHOR"));
        assertTrue(part(workbook, "xl/worksheets/sheet1.xml").contains("<v>1533.52</v>"));
      }
      browser.get(service.url());
      find("summary").click();
      find("#reference").sendKeys(reference.toLowerCase(Locale.ROOT), Keys.ENTER);
      value("brackets", "3", "chosen");
      awaitText("#price", "€1,533.52");
      browser.get(service.url() + "?reference=1" + reference);
      awaitText("#notice", "mistyped");
    }
  }

  private static String part(ZipFile workbook, String name) throws IOException {
    return new String(
        workbook.getInputStream(workbook.getEntry(name)).readAllBytes(), StandardCharsets.UTF_8);
  }
}
