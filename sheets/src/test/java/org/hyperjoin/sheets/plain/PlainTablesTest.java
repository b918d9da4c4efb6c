package org.hyperjoin.sheets.plain;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hyperjoin.formats.Inputs;
import org.hyperjoin.model.Model;
import org.hyperjoin.sheets.SheetInputs;
import org.hyperjoin.sheets.workbook.Books;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlainTablesTest {
  private final SheetInputs inputs = new SheetInputs();
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          a.csv:Länge, m;Breite, m/1,5;2,5/2,5;3,5          @ Länge, m+Breite, m @ 2
          a.csv:motor\tpower, kW/A\t1,5/B\t2,5              @ motor+power, kW    @ 2
          a.csv:weight/1,5/2/3,25                           @ weight             @ 3
          a.csv:a,\tb/1,\t2                                 @ a+b                @ 1
          a.csv:# by model, for "spring/#/model,colour/air,red @ model+colour    @ 1
          a.csv:#doors,model/three,air/five,pro             @ #doors+model       @ 2
          a.csv:# of doors,model/3,air/5,pro                @ # of doors+model   @ 2
          a.csv:x,y/rose\u0301,a\u00A0b & b.csv:x,y/rosé,a b @ x+y               @ 1
          a.csv:a\u202Fb,y/1|2,3 & b.csv:a b/1|2            @ a\u202Fb+y         @ 2
          a.csv:x/1|2|3 & Heat_Forbidden (2).CSV:x/1        @ x                  @ 2
          a.csv:x/1|2|3 & forbidden.csv:x/1                 @ x                  @ 2
          a.csv:TOP,LEG/oak,tin & b.csv:top/oak             @ TOP+LEG            @ 1
          """)
  void aCleanFileMeansWhatItsWriterMeant(String files, String names, int count) throws IOException {
    Model model = inputs.folder(folder, files.split(" & "));
    assertEquals(List.of(names.split("\\+")), Inputs.names(model));
    assertEquals(count, Inputs.solutions(model).size());
    assertEquals(List.of(), inputs.warnings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
                    a.csv:x,y/black,1/*,2 & b.csv:x/balck/*            @ b.csv:2: under 'x', the values 'black' and 'balck' @ 3
          a.csv:x/silver/silver/silvr                        @ a.csv:4: under 'x', the values 'silver' and 'silvr' @ 2
          a.csv:x/13/13.0                                    @ a.csv:3: under 'x', the values '13' and '13.0' @ 2
          a.csv:x/city./sport & b.csv:x/city/sport           @ the values 'city.' and 'city' @ 1
          a.csv:Top/oak & b.csv:top/up/down                  @ the columns 'Top' and 'top' @ 2
          a.csv:colour,y/red,1 & b.csv:color,y/red,1         @ b.csv:1: the columns 'colour' and 'color' @ 1
          a.csv:x/red/* & b.forbidden.csv:x/green            @ b.forbidden.csv:2: under 'x', 'green' occurs only @ 1
          a.csv:x/600/>= 700                                 @ a.csv:3: under 'x', '>= 700' may be a range @ 2
          a.csv:x/600/600-800                                @ a.csv:3: under 'x', '600-800' may be a range @ 2
          a.csv:x/red/not red                                @ a.csv:3: under 'x', 'not red' may be a negation @ 2
          a.csv:x;y/red;1/tan;1/red, tan;2                   @ a.csv:4: under 'x', 'red, tan' may be a list @ 3
          a.csv:x,y/red,1/-,2 & b.csv:x/red/blue             @ '-' may be a wildcard @ 1
          a.csv:m,red,blue/air,yes,no & b.csv:c/red|blue     @ a.csv:1: this looks like a grid of marks @ 2
          a.csv:x/red/blue & prices.csv:x,price/red,10       @ prices.csv:1: with its column 'price' @ 1
          a.csv:x,allowed/red,yes/blue,no                    @ may say which rows count @ 2
          a.csv:x,y/1,2//frame,size/alu,S/steel,M            @ a.csv:4: a second table @ 4
          a.csv:a,b,,c,d/1,2,,3,4                            @ may part two tables @ 1
          a.csv:x/red & b.csv:x                              @ b.csv:1: the table has no row @ 0
          a.csv:x/red/blue & conflicts.csv:x/red             @ what is allowed or what is forbidden @ 1
          a.csv:x/red/blue & a (1).csv:x/red                 @ two versions of one sheet @ 1
          a.csv:id,x,y/1,a,p/2,b,q & b.csv:id,y/1,q/2,p      @ may number the rows @ 0
          a.csv:power, kW/1,5/2,5                            @ a.csv:1: this may be two columns @ 2
          a.csv:# x,y/red,big/blue,small                     @ a.csv:1: this line begins with # @ 1
          Options.csv:Merkmal,Wert/top,oak/top,pine/legs,tin @ the options of a product @ 3
          a.csv:x/red & b.txt:x,y/red,1                      @ b.txt: this may be a part of the model @ 1
          """)
  void whatMayMeanTwoThingsIsRefusedUnlessItIsLiteral(String files, String cause, int count)
      throws IOException {
    Inputs.assertOutcome("!" + cause, () -> inputs.folder(folder, files.split(" & ")));
    assertEquals(count, Inputs.solutions(inputs.literally().folder(folder)).size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          a.csv:#,x/1,red/2,blue & b.csv:#,x/1,blue/2,red              @ red / blue
          a.csv:x,Comment/red,sold out/blue,                           @ red / blue
          a.csv:chord,note/C,c/C,e                                     @ C,c / C,e
          a.csv:x,y/1,2/x,y/3,4                                        @ 1,2 / 3,4
          a.csv:x,y/x,y/y,x                                            @ x,y / y,x
          a.csv:rack/rack/none                                         @ rack / none
          a.csv:x/red/blue & forbidden colours.csv:x/red               @ blue
          a.csv:x/red/blue & b.csv:# not allowed/x/red                 @ blue
          a.csv:x/red & notes.csv:topic,text/a,b/c,d                   @ red
          a.csv:id,x/1,red/2,blue & b.csv:id,y/1,s/2,l                 @ 1,red,s / 2,blue,l
          a.csv:No,x/1,red/2,blue & b.csv:No,y/1,s/1,l                 @ 1,red,s / 1,red,l
          a.csv:age;who/18-25;Roe, Ann/> 25;not known                  @ 18-25,Roe, Ann / > 25,not known
          a.csv:x/7/07                                                 @ 7 / 07
          a.csv:x/red/blue & b.csv:x,price/red,1/blue,2                @ red,1 / blue,2
          a.csv:x/1 & TODO:Ask Ann about the frames.                   @ 1
          """)
  void whatHasOneMeaningIsReadSo(String files, String solutions) throws IOException {
    assertEquals(solutions, Inputs.listed(inputs.folder(folder, files.split(" & "))));
  }

  @Test
  void valuesThatAreAlikeByDesignDrawNoWarning() throws IOException {
    inputs.folder(
        folder,
        "a.csv:size,kind,wifi,gps/S|XL|XXL|XXXL,Type A|Type"
            + " B|ring1|ring2,yes,no//M,1-2|A+|A-,no,yes");
    assertEquals(List.of(), inputs.warnings);
  }

  @Test
  void aFloodOfOneKindOfSlipIsSummedUp() {
    String rows =
        IntStream.range(0, 25).mapToObj(low -> "/" + low + "..99").collect(Collectors.joining());
    Inputs.assertOutcome("!\nand 15 more", () -> inputs.folder(folder, "a.csv:x" + rows));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "x/1.24~0.0/1.21~0.0 @ !holds 1.21 and shows 1.2",
        "x/1.24~0.0/1.31~0.0 @ 1.2 / 1.3"
      })
  void aFormatMayRoundOnlyWhereThatMergesNothing(String rows, String outcome) {
    Inputs.assertOutcome(outcome, () -> Inputs.listed(inputs.read(new Books().sheet("t", rows))));
  }
}
