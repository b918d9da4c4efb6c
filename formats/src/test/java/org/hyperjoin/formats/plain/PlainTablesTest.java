package org.hyperjoin.formats.plain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hyperjoin.formats.Inputs;
import org.hyperjoin.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlainTablesTest {
  private final Inputs inputs = new Inputs();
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
          a.csv:x,y/black,1/*,2 & b.csv:x/balck/*            @ b.csv:2: under 'x', the values 'black' and 'balck'
          a.csv:x/silver/silver/silvr                        @ a.csv:4: under 'x', the values 'silver' and 'silvr'
          a.csv:x/13/13.0                                    @ a.csv:3: under 'x', the values '13' and '13.0'
          a.csv:colour,y/red,1 & b.csv:color,y/red,1         @ b.csv:1: the columns 'colour' and 'color'
          a.csv:x/red/* & b.forbidden.csv:x/green            @ b.forbidden.csv:2: under 'x', 'green' occurs only
          a.csv:x/600/>= 700                                 @ a.csv:3: under 'x', '>= 700' looks like a range
          a.csv:x/600/600-800                                @ a.csv:3: under 'x', '600-800' looks like a range
          a.csv:x/red/not red                                @ a.csv:3: under 'x', 'not red' looks like a negation
          a.csv:x;y/red;1/red, dark blue;2                   @ a.csv:3: under 'x', 'red, dark blue' looks like a list
          a.csv:#,x/1,red/2,blue                             @ a.csv:1: the column '#' looks like row numbers
          a.csv:x,Comment/red,sold out                       @ a.csv:1: the column 'Comment' looks like remarks
          a.csv:m,red,blue/air,yes,no & b.csv:c/red|blue     @ a.csv:1: this looks like a grid of marks
          a.csv:x,Price (EUR)/red,10                         @ a.csv:1: with its column 'Price (EUR)'
          a.csv:x,y/1,2/x,y/3,4                              @ a.csv:3: this row repeats the header
          a.csv:x,y/1,2//frame,size/alu,S/steel,M            @ a.csv:4: a second table
          forbidden colours.csv:x/red                        @ forbidden colours.csv:1: the rows are read as allowed
          a.csv:power, kW/1,5/2,5                            @ a.csv:1: this is read as two columns
          a.csv:# x,y/red,big/blue,small                     @ a.csv:1: this line begins with #
          a.csv:x/1 & NOTES:Ask Ann about the frames.        @ NOTES: skipped
          """)
  void whatLooksWrongGetsAWarningWithItsPlace(String files, String warning) throws IOException {
    inputs.folder(folder, files.split(" & "));
    assertTrue(
        inputs.warnings.stream().anyMatch(given -> given.contains(warning)),
        inputs.warnings.toString());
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
  void aFloodOfOneKindOfWarningIsSummedUp() throws IOException {
    inputs.folder(
        folder,
        "a.csv:x"
            + IntStream.range(0, 25)
                .mapToObj(low -> "/" + low + "..99")
                .collect(Collectors.joining()));
    assertEquals(11, inputs.warnings.size());
    assertTrue(inputs.warnings.get(10).startsWith("15 more warnings"));
  }
}
