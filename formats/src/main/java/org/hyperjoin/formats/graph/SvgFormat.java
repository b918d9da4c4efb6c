package org.hyperjoin.formats.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.hyperjoin.decomposition.Decomposition;
import org.hyperjoin.hypergraph.NamedHypergraph;

/**
 * Draws a decomposition as an outline. Inner nodes are rows, and their leaves are chips below them.
 * The largest subtree continues at its parent's indentation, so the picture stays narrow.
 */
public final class SvgFormat {
  private static final int PAGE = 960;
  private static final int MARGIN = 16;
  private static final int INDENT = 26;
  private static final int LINE = 16;
  private static final int GAP = 7;
  private static final double CHARACTER = 7.25;

  /** From here on, most letters are East Asian or pictures, and take two cells. */
  private static final int FIRST_WIDE = 0x2E80;

  private static final List<String> FILLS = List.of("#eaf3fb", "#fdf3d0", "#fbdcb9", "#f6bdb0");

  /** A node to draw, its left edge, and the point of its parent that it hangs from. */
  private record Pending(int node, int left, int parentLeft, int parentBottom) {}

  private final List<Decomposition.Node> nodes;
  private final NamedHypergraph graph;
  private final List<IntList> children;
  private final int[] owners;
  private final int[] sizes;
  private final StringBuilder links = new StringBuilder();
  private final StringBuilder boxes = new StringBuilder();
  private int top = 78;

  private SvgFormat(Decomposition decomposition, NamedHypergraph graph) {
    this.graph = graph;
    nodes = decomposition.nodes();
    children = decomposition.children();
    owners = decomposition.owners(graph.graph().vertexCount());
    sizes = new int[nodes.size()];
    for (int node = nodes.size() - 1; node > 0; node--) {
      sizes[nodes.get(node).parent()] += ++sizes[node];
    }
  }

  public static void write(Decomposition decomposition, NamedHypergraph graph, Writer out)
      throws IOException {
    SvgFormat picture = new SvgFormat(decomposition, graph);
    picture.draw();
    out.write(
        String.format(
            Locale.ROOT,
            """
                <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d" font-family="monospace" font-size="12">
                <rect width="100%%" height="100%%" fill="white"/>
                <text x="16" y="26" font-size="16" font-weight="bold">Width %3$d, %4$d nodes</text>
                <text x="16" y="46" fill="#555">Bold: variables that begin here. Grey: shared with the parent. Blue: the cover; warmer boxes have larger ones.</text>
            <text x="16" y="62" fill="#555">Boxes in one row are leaves of the same parent.</text>
                <path fill="none" stroke="#8894a0" stroke-width="1.5" d="%5$s"/>
                %6$s</svg>
            """,
            PAGE,
            picture.top + MARGIN,
            decomposition.width(),
            picture.nodes.size(),
            picture.links,
            picture.boxes));
  }

  private void draw() {
    Deque<Pending> stack = new ArrayDeque<>(List.of(new Pending(0, MARGIN, MARGIN, top)));
    while (!stack.isEmpty()) {
      Pending next = stack.pop();
      link(next.parentLeft(), next.parentBottom(), next.left());
      top += box(next.node(), next.left(), PAGE - MARGIN - next.left()) + GAP;
      int bottom = top - GAP;
      IntList below = new IntArrayList(children.get(next.node()));
      below.sort((int a, int b) -> sizes[b] - sizes[a]);
      int indent = 0;
      IntList leaves = new IntArrayList();
      for (int child : below) {
        if (sizes[child] == 1) {
          leaves.add(child);
        } else {
          stack.push(new Pending(child, next.left() + indent, next.left(), bottom));
          indent = INDENT;
        }
      }
      chips(leaves, next.left(), bottom);
    }
  }

  private void chips(IntList leaves, int parentLeft, int parentBottom) {
    int left = parentLeft + INDENT;
    int height = 0;
    for (int leaf : leaves) {
      int width = Math.min(width(leaf), PAGE - MARGIN - parentLeft - INDENT);
      if (left + width > PAGE - MARGIN) {
        left = parentLeft + INDENT;
        top += height + GAP;
        height = 0;
      }
      link(parentLeft, parentBottom, left);
      height = Math.max(height, box(leaf, left, width));
      left += width + GAP;
    }
    top += leaves.isEmpty() ? 0 : height + GAP;
  }

  private void link(int parentLeft, int parentBottom, int left) {
    links.append(
        "M"
            + (parentLeft + INDENT / 2)
            + " "
            + parentBottom
            + "V"
            + (top + 11)
            + "H"
            + Math.max(left, parentLeft + INDENT / 2));
  }

  private record Word(String text, String style) {
    /** A name with a space is quoted, so that it stands apart from its neighbours. */
    static Word of(String name, String style) {
      return new Word(name.contains(" ") ? "“" + name + "”" : name, style);
    }

    /** The word itself, or else the lines that it needs. They end after a space if they can. */
    List<Word> within(double room) {
      List<Word> lines = new ArrayList<>();
      String rest = text;
      while (width(rest) > room && rest.codePointCount(0, rest.length()) > 1) {
        int end = rest.offsetByCodePoints(0, 1);
        while (width(rest.substring(0, rest.offsetByCodePoints(end, 1))) <= room) {
          end = rest.offsetByCodePoints(end, 1);
        }
        int space = rest.lastIndexOf(' ', end - 1);
        end = space > end / 2 ? space + 1 : end;
        lines.add(new Word(rest.substring(0, end), style));
        rest = rest.substring(end);
      }
      lines.add(new Word(rest, style));
      return lines;
    }
  }

  private List<Word> words(int node) {
    List<Word> words = new ArrayList<>();
    for (int vertex : nodes.get(node).bag()) {
      if (owners[vertex] == node) {
        words.add(Word.of(graph.vertexNames().get(vertex), "font-weight=\"bold\""));
      }
    }
    for (int vertex : nodes.get(node).bag()) {
      if (owners[vertex] != node) {
        words.add(Word.of(graph.vertexNames().get(vertex), "fill=\"#667\""));
      }
    }
    for (int edge : nodes.get(node).cover()) {
      words.add(Word.of(graph.edgeNames().get(edge), "fill=\"#1558b0\""));
    }
    return words;
  }

  /** With the gap that follows. */
  private static double width(String text) {
    return (1 + text.codePoints().map(letter -> letter >= FIRST_WIDE ? 2 : 1).sum()) * CHARACTER;
  }

  private int width(int node) {
    return 9 + (int) words(node).stream().mapToDouble(word -> width(word.text())).sum();
  }

  /** Draws a node no wider than the room, and returns its height. */
  private int box(int node, int left, int room) {
    StringBuilder text = new StringBuilder();
    double x = 0;
    int lines = 1;
    for (Word word :
        words(node).stream().flatMap(whole -> whole.within(room - 7).stream()).toList()) {
      if (x > 0 && x + width(word.text()) > room - 7) {
        x = 0;
        lines++;
      }
      text.append(
          "<text x=\""
              + (int) (left + 7 + x)
              + "\" y=\""
              + (top + lines * LINE - 1)
              + "\" "
              + word.style()
              + ">"
              + escape(word.text())
              + "</text>");
      x += width(word.text());
    }
    int height = lines * LINE + 6;
    String fill =
        FILLS.get(Math.max(0, Math.min(FILLS.size(), nodes.get(node).cover().length) - 1));
    boxes.append(
        "<rect x=\""
            + left
            + "\" y=\""
            + top
            + "\" width=\""
            + Math.min(room, width(node))
            + "\" height=\""
            + height
            + "\" rx=\"5\" fill=\""
            + fill
            + "\" stroke=\"#8894a0\"/>"
            + text
            + "\n");
    return height;
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replaceAll("[\\p{Cntrl}\\uFFFE\\uFFFF]", " ");
  }
}
