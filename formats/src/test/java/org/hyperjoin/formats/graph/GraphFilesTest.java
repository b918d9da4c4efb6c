package org.hyperjoin.formats.graph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.decomposition.Decomposition;
import org.hyperjoin.decomposition.Planner;
import org.hyperjoin.decomposition.Validator;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.hypergraph.NamedHypergraph;
import org.hyperjoin.model.Draws;
import org.junit.jupiter.api.Test;

class GraphFilesTest {
  @Test
  void hyperBenchNamesMayHoldColonsAndEdgesMayRepeatVertices() throws Exception {
    NamedHypergraph named =
        HyperBenchReader.read(new StringReader("% note\nC0:1 (X0:2, b,\n b),\r\nC0:1(b,c)."));
    assertEquals(List.of("X0:2", "b", "c"), named.vertexNames());
    assertEquals(List.of("C0:1", "C0:1#2"), named.edgeNames());
    assertArrayEquals(new int[] {0, 1}, named.graph().edge(0));
  }

  @Test
  void aCutHyperBenchFileIsRefusedAtItsLine() {
    assertEquals(
        2,
        assertThrows(
                MalformedException.class,
                () -> HyperBenchReader.read(new StringReader("a(x,y),\nb(y,")))
            .line());
  }

  @Test
  void paceEdgesMayComeInAnyOrderButMustAllCome() throws Exception {
    assertArrayEquals(
        new int[] {1, 2},
        PaceHypergraphReader.read(new StringReader("c x\np htd 3 2\n2 2 3\n1 1 2\n"))
            .graph()
            .edge(1));
    assertThrows(
        MalformedException.class,
        () -> PaceHypergraphReader.read(new StringReader("p htd 3 2\n1 1 2\n")));
    assertThrows(
        MalformedException.class,
        () -> PaceHypergraphReader.read(new StringReader("p htd 3 1\n1 1 4\n")));
  }

  @Property(tries = 40, seed = "5")
  void filesReadBackAndPicturesKeepNamesAsText(@ForAll long seed) throws Exception {
    Random random = Draws.of(seed);
    int vertices = 1 + random.nextInt(30);
    int[][] edges =
        Stream.generate(() -> random.ints(random.nextInt(5), 0, vertices).distinct().toArray())
            .limit(random.nextInt(35))
            .toArray(int[][]::new);
    NamedHypergraph named =
        new NamedHypergraph(
            new Hypergraph(vertices, edges),
            IntStream.range(0, vertices).mapToObj(i -> "v<\"&" + i).toList(),
            IntStream.range(0, edges.length).mapToObj(i -> "e" + i).toList());
    Hypergraph graph = named.graph();
    Decomposition written =
        new Planner(graph, new double[graph.vertexCount()], new double[graph.edgeCount()], seed)
            .plan(1000, new BitSet())
            .decomposition();
    StringWriter pace = new StringWriter();
    StringWriter json = new StringWriter();
    StringWriter svg = new StringWriter();
    StringWriter dot = new StringWriter();
    PaceFormat.write(written, graph, pace);
    JsonFormat.write(written, named, json);
    SvgFormat.write(written, named, svg);
    DotFormat.write(written, named, dot);
    for (Decomposition read :
        List.of(
            PaceFormat.read(new StringReader(pace.toString()), graph),
            JsonFormat.read(new StringReader(json.toString()), named))) {
      assertEquals(Optional.empty(), Validator.violation(read, named));
      assertEquals(
          List.of(written.width(), written.nodes().size()),
          List.of(read.width(), read.nodes().size()));
    }
    String shown =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(svg.toString().getBytes(UTF_8)))
            .getDocumentElement()
            .getTextContent();
    for (int vertex : written.nodes().get(0).bag()) {
      assertTrue(shown.contains(named.vertexNames().get(vertex)));
      assertTrue(dot.toString().contains("v<\\\"&amp;" + vertex));
    }
  }

  @Test
  void aPictureWrapsLongNamesAndQuotesThoseWithSpaces() throws IOException {
    String rule = "a long rule, ".repeat(40) + "x".repeat(300);
    Hypergraph graph = new Hypergraph(2, new int[][] {{0, 1}});
    StringWriter svg = new StringWriter();
    SvgFormat.write(
        new Planner(graph, new double[2], new double[1], 0)
            .plan(1000, new BitSet())
            .decomposition(),
        new NamedHypergraph(graph, List.of("seat height", "top"), List.of(rule)),
        svg);
    List<MatchResult> lines =
        Pattern.compile("x=\"(\\d+)\" y=\"\\d+\" fill=\"#1558b0\">([^<]*)")
            .matcher(svg.toString())
            .results()
            .toList();
    assertEquals(
        "“" + rule + "”", lines.stream().map(line -> line.group(2)).collect(Collectors.joining()));
    lines.forEach(
        line ->
            assertTrue(
                Integer.parseInt(line.group(1)) + 7.25 * line.group(2).length() < 960,
                line.group()));
    assertTrue(svg.toString().contains(">“seat height”<"));
  }

  @Test
  void aCycleOfNodesIsNoTree() {
    Hypergraph graph = new Hypergraph(1, new int[][] {{0}});
    String file = "s htd 3 1 1 1\nb 1 1\nb 2 1\nb 3 1\n1 2\n2 3\n3 1\n";
    assertTrue(
        assertThrows(MalformedException.class, () -> PaceFormat.read(new StringReader(file), graph))
            .getMessage()
            .contains("cycle"));
  }
}
