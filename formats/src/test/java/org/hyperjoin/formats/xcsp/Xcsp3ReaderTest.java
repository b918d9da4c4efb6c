package org.hyperjoin.formats.xcsp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.Inputs;
import org.hyperjoin.formats.SolutionReader;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Xcsp3ReaderTest {
  private final Inputs inputs = new Inputs();

  private Model read(String variables, String constraints) {
    return inputs.read(
        "<instance format='XCSP3' type='CSP'><variables>"
            + variables
            + "</variables><constraints>"
            + constraints
            + "</constraints></instance>");
  }

  /** Each constraint is followed by a plain formula that says the same. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <group><sum><list>%...</list><condition>(in,%0)</condition></sum><args>2..3 x[0..1]</args></group> | in(add(x[0],x[1]),set(2,3))
          <group><sum><list>%0 %1</list><condition>(notin,%2)</condition></sum><args>x[0..1] {0, 4}</args></group> | notin(add(x[0],x[1]),set(0,4))
          <group><sum><list>%0 %1</list><condition>%2</condition></sum><args>x[0..1] (lt,x[2])</args></group> | lt(add(x[0],x[1]),x[2])
          <group><intension>in(%1,%0)</intension><args>set(1,2) x[0]</args><args>0..1 x[1]</args></group> | and(gt(x[0],0),lt(x[0],3),le(x[1],1))
          <group><count><list>x[0..1]</list><values>%0</values><condition>(eq,%1)</condition></count><args>{1,3} 2</args></group> | and(mod(x[0],2),mod(x[1],2))
          <sum><list>x[]</list><condition>(in,8..+infinity)</condition></sum> | ge(add(x[]),8)
          <extension><list>x[0..1]</list><conflicts>({0,2},*)(1,{ 1, 3 })({},1)</conflicts></extension> | or(eq(x[0],3),and(eq(x[0],1),eq(mod(x[1],2),0)))
          <extension type='hybrid-1'><list>x[]</list><supports>(﹤1,∁{0,1},≠3)(﹥2,∁1..3,≤0)</supports></extension> | or(and(eq(x[0],0),gt(x[1],1),ne(x[2],3)),and(eq(x[0],3),eq(x[1],x[2],0)))
          <extension type='hybrid-2'><list>x[]</list><supports>(*,*,c0+c1)(≥c1+2,*,1)</supports></extension> | or(eq(x[2],add(x[0],x[1])),and(ge(x[0],add(x[1],2)),eq(x[2],1)))
          <extension type='hybrid-2'><list>x[0..1]</list><conflicts>(=c1-1,*)</conflicts></extension> | ne(x[0],sub(x[1],1))
          <extension><list>x[0] 2 x[1]</list><supports>(0,2,1)(1,3,1)(2,*,2)(3,{1,2},0)</supports></extension> | in(add(mul(x[0],10),x[1]),set(1,22,30))
          <extension><list>1 2</list><conflicts>(1,2)</conflicts></extension> | eq(0,1)
          <extension><list>add(x[0],x[1]) x[2]</list><supports>(6,0)</supports></extension> | and(eq(x[0],x[1],3),eq(x[2],0))
          <regular><list>x[0..1]</list><transitions>(a,1..2,b)(b,≠0,c)(a,0,d)(d,*,c)</transitions><start>a</start><final>c</final></regular> | or(eq(x[0],0),and(lt(x[0],3),gt(x[1],0)))
          <element><list>x[0..1]</list><index rank='last'>x[2]</index><value>1</value></element> | if(eq(x[1],1),eq(x[2],1),and(eq(x[0],1),eq(x[2],0)))
          <element reifiedBy='x[2]'><list>x[0..1]</list><value>1</value></element> | iff(x[2],or(eq(x[0],1),eq(x[1],1)))
          <maximum><list startIndex='1'>x[0..1]</list><index rank='first'>x[2]</index></maximum> | eq(x[2],if(ge(x[0],x[1]),1,2))
          <allEqual><list>x[0..1]</list><except>0</except></allEqual> | or(eq(x[0],x[1]),eq(mul(x[0],x[1]),0))
          <instantiation type='solution'><list>x[]</list><values>1 *x2</values></instantiation> | eq(x[0],1)
          """)
  void eachFormMeansWhatAPlainFormulaSays(String constraint, String formula) {
    String variables = "<array id='x' size='[3]'>0..3</array>";
    assertArrayEquals(
        Inputs.solutions(read(variables, "<intension>" + formula + "</intension>")).toArray(),
        Inputs.solutions(read(variables, constraint)).toArray());
  }

  @Test
  void setsOverLargeDomainsStayOneRow() {
    Model model =
        read(
            "<array id='x' size='[2]'>0..999999</array>",
            "<extension"
                + " type='hybrid-1'><list>x[]</list><supports>(≠5,1..900000)</supports></extension>");
    assertEquals(1, ((Constraint.Extension) model.constraints().get(0)).table().rows());
  }

  @Test
  void aRangeWhereOneValueBelongsIsRefused() {
    assertThrows(
        InputException.class,
        () ->
            read(
                "<var id='x'>0..3</var>",
                "<group><intension>eq(x,%0)</intension><args>1..2</args></group>"));
  }

  @Test
  void asNamesAnyDomainBeforeOrAfterIt() {
    Model model =
        read(
            "<var id='a' as='z'/><array id='x' size='[2]'><domain for='others'>0</domain><domain"
                + " id='d' for='x[1]'>0..2</domain></array><array id='y' size='[2]' as='x'/><var"
                + " id='b' as='d'/><var id='z'>1 2</var>",
            "");
    assertEquals(
        List.of(2, 1, 3, 1, 3, 3, 2), Stream.of(model.domains()).map(Domain::size).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 * 0 * * *", "1 * 0 *x3", "1 0"})
  void aSolutionMayStarTheHolesOfAnArray(String values) {
    Model model =
        read("<array id='x' size='[3][2]'><domain for='x[0..1][0]'>0 1</domain></array>", "");
    assertEquals(
        Map.of("x[0][0]", "1", "x[1][0]", "0"),
        inputs.read(
            "solution",
            "v <list>x[][]</list><values>" + values + "</values>",
            source -> SolutionReader.read(source, model)));
  }

  @Test
  void xcsp2ForgivesOnlyDeclarationsThatAreRepeatedUnchanged() {
    String file =
        "<instance><presentation/><domains><domain name='D'>0 1</domain><domain"
            + " name='D'>0..1</domain></domains><variables><variable name='a' domain='D'/><variable"
            + " name='a' domain='D'/></variables><relations><relation name='R' arity='1'"
            + " semantics='supports'>1</relation><relation name='R' arity='1'"
            + " semantics='supports'>%d</relation></relations><constraints><constraint scope='a'"
            + " reference='R'/></constraints></instance>";
    assertEquals(1, Inputs.solutions(inputs.read(file.formatted(1))).size());
    assertEquals(3, inputs.warnings.size());
    assertThrows(InputException.class, () -> inputs.read(file.formatted(0)));
  }

  @Test
  void aBinWithoutALimitIsRefused() {
    Inputs.assertOutcome(
        "!bin 2, which has no limit",
        () ->
            read(
                "<array id='x' size='[2]'>0..2</array>",
                "<binPacking><list>x[]</list><sizes>2 2</sizes><limits>2 2</limits></binPacking>"));
  }
}
