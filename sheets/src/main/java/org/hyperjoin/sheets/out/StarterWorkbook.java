package org.hyperjoin.sheets.out;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** A small product to begin one's own from, with a note at the top of each sheet. */
public final class StarterWorkbook {
  private StarterWorkbook() {}

  public static void writeTo(OutputStream out) throws IOException {
    SmallWorkbook book = new SmallWorkbook();
    addRules(book);
    addPrices(book);
    addLists(book);
    book.writeTo(out);
  }

  private static void addRules(SmallWorkbook book) {
    add(
        book.sheet("Options", 12, 12, 20, 16, 9, 9, 11, 9, 18, 9, 14, 7, 10),
        "One row for each value. An empty option repeats the one above. A further column of"
            + " numbers, as rate is, can be used in formulas. An option is there only if its"
            + " condition holds, and choose lets customers pick several values.",
        """
        group|option|value|label|default|price|unit price|rate|only if|choose|title|unit|part
        Size|width|600..1800 step 10||1200||||||Width|mm
        |depth|300..600 step 50||400||||||Depth|mm
        Build|wood|pine|Pine|x|||60|||Wood
        ||oak|Oak||||145
        |shelves|1..5||2||12.5||||Shelves||S-1
        |doors|no|Open|x|0|||||Doors
        ||yes|With doors||80|||||||D-1
        |handle|knob|Knob|x|0|||doors = yes||Handle||H-1
        ||bar|Bar||14|||||||H-2
        Extras|extras|light|Light||39||||0..2|Extras||L-1
        ||wheels|Wheels||25|||||||W-1
        ||lock|Lock||18|||||||K-1
        """);
    add(
        book.sheet("Rules", 50, 45),
        "Each rule must hold for every product. A customer who runs into one sees its message.",
        """
        rule|message
        extras has lock requires doors = yes|A lock needs doors
        if wood = pine and shelves > 3 then width <= 1400|Pine sags under many wide shelves
        """);
    add(
        book.sheet("Finish forbidden", 30, 30),
        "Combinations that are not offered. Without the last word 'forbidden', a sheet lists those"
            + " that are.",
        """
        wood|handle
        pine|bar
        """);
  }

  private static void addPrices(SmallWorkbook book) {
    add(
        book.sheet("Formulas", 16, 40, 10),
        "Numbers that follow from the options. Rules, prices and other formulas can use them, and"
            + " the page shows them.",
        """
        name|formula|unit
        area|width * depth / 1000000|m²
        """);
    add(
        book.sheet("Prices", 22, 10, 10, 36, 10),
        "Every row that matches is added to the prices of the options. A row fills one of price,"
            + " formula and percent.",
        """
        description|wood|price|formula|percent
        Boards|any||area * (shelves + 2) * wood.rate
        Oiling|oak|||5
        """);
    add(
        book.sheet("Delivery tiers", 22, 20, 20),
        "Only the first row that matches counts. A product that matches none is not offered.",
        """
        description|width|price
        Parcel|<= 1200|9.9
        Freight|any|49
        """);
    add(
        book.sheet("Frame grid", 22, 20, 20),
        "A price for the sizes up to the numbers of its row and its column. An empty cell is not"
            + " offered.",
        """
        width \\ depth|400|600
        1200|70|85
        1800|95|120
        """);
  }

  private static void addLists(SmallWorkbook book) {
    add(
        book.sheet("Parts", 12, 24, 24, 10),
        "Further lines of the bill of materials. A quantity may be a formula, and the options say"
            + " when a row counts.",
        """
        part|description|quantity|doors
        P-1|Shelf pin|shelves * 4|any
        P-2|Hinge|4|yes
        """);
    add(
        book.sheet("Settings", 20, 44),
        "For the page and the quote. A further row 'logo' can name an image beside this workbook.",
        """
        setting|value
        title|My cabinet
        currency|EUR
        locale|en-GB
        colour|#1f5f5b
        """);
  }

  private static void add(SmallWorkbook book, String note, String table) {
    List<Object[]> rows =
        table
            .lines()
            .map(
                line ->
                    Arrays.stream(line.split("\\|", -1))
                        .map(cell -> cell.matches("\\d+(\\.\\d+)?") ? new BigDecimal(cell) : cell)
                        .toArray())
            .toList();
    book.note(note).heading(rows.get(0));
    rows.stream().skip(1).forEach(book::row);
  }
}
