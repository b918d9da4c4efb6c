package org.hyperjoin.formats.out;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hyperjoin.formats.text.Escapes;

/**
 * Writes the analysis of a model as one HTML page, with no script and nothing to load: the tree,
 * coloured by finding, with the reason for each. A branch is open if something in it is dead or
 * false-optional.
 */
public final class AnalysisPage {
  /** Branches down to this depth are open in any case, to show how the model is laid out. */
  private static final int OPEN_DEPTH = 1;

  private static final String STYLE =
      """
      body { font: 15px/1.5 system-ui, sans-serif; margin: 2rem auto; max-width: 62rem; padding: 0 1rem; color: #1c2128 }
      ul { list-style: none; margin: 0; padding-left: 1.3rem }
      li { overflow-wrap: anywhere }
      summary { cursor: pointer; margin-left: -1rem }
      th { text-align: left; font-weight: normal; padding-right: 2rem }
      td { font-variant-numeric: tabular-nums; overflow-wrap: anywhere }
      small, .why { color: #57606a }
      .why { font-size: 13px; margin: 0 0 .3rem 1rem }
      .why code { display: block }
      mark { border-radius: .3rem; padding: 0 .35rem; color: inherit; font-size: 13px }
      .core { background: #c8ecd0 } .dead { background: #ffcecb }
      .false-optional { background: #fbe29a } .atomic { background: #cfe3ff }
      b { font-weight: 600; border-radius: .3rem; padding: 0 .2rem }
      """;

  /**
   * A finding with its reason.
   *
   * @param kind core, dead, false-optional or atomic
   * @param rules the constraints behind it
   */
  public record Note(String kind, String label, String reason, List<String> rules) {}

  /** A feature, with a remark such as its group and its commonality, and those below it. */
  public record Node(String name, String remark, List<Note> notes, List<Node> children) {}

  /** A line of the summary, whose kind gives its colour or is empty. */
  public record Figure(String kind, String label, String value) {}

  private final Writer out;

  private AnalysisPage(Writer out) {
    this.out = out;
  }

  /** Recurses once for each level of the tree, and leaves the stream open. */
  public static void write(
      String title, List<Figure> summary, List<Node> roots, OutputStream stream)
      throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    out.write("<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n");
    out.write("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    out.write("<title>" + Escapes.markup(title) + "</title>\n<style>\n" + STYLE + "</style>\n");
    out.write("<main>\n<h1>" + Escapes.markup(title) + "</h1>\n<table>\n");
    for (Figure figure : summary) {
      String label =
          figure.kind().isEmpty()
              ? Escapes.markup(figure.label())
              : marked("mark", figure.kind(), figure.label());
      out.write("<tr><th scope=\"row\">" + label + "<td>" + Escapes.markup(figure.value()) + "\n");
    }
    out.write("</table>\n<h2>Features</h2>\n");
    new AnalysisPage(out).list(roots, 0);
    out.write("</main>\n</html>\n");
    out.flush();
  }

  private static String marked(String tag, String kind, String text) {
    return "<" + tag + " class=\"" + kind + "\">" + Escapes.markup(text) + "</" + tag + ">";
  }

  private static boolean isAnomalous(Note note) {
    return note.kind().equals("dead") || note.kind().equals("false-optional");
  }

  private static boolean hidesAnomaly(Node node) {
    return node.children().stream()
        .anyMatch(
            child ->
                child.notes().stream().anyMatch(AnalysisPage::isAnomalous) || hidesAnomaly(child));
  }

  private void list(List<Node> nodes, int depth) throws IOException {
    out.write("<ul>\n");
    for (Node node : nodes) {
      if (node.children().isEmpty()) {
        out.write("<li>" + heading(node));
        reasons(node);
      } else {
        out.write(
            depth < OPEN_DEPTH || hidesAnomaly(node) ? "<li><details open>" : "<li><details>");
        out.write("<summary>" + heading(node) + "</summary>");
        reasons(node);
        list(node.children(), depth + 1);
        out.write("</details>");
      }
      out.write("</li>\n");
    }
    out.write("</ul>\n");
  }

  /** The name takes the colour of its gravest finding. */
  private static String heading(Node node) {
    String colour =
        Stream.concat(
                node.notes().stream().filter(AnalysisPage::isAnomalous), node.notes().stream())
            .map(Note::kind)
            .findFirst()
            .orElse("plain");
    return marked("b", colour, node.name())
        + node.notes().stream()
            .map(note -> " " + marked("mark", note.kind(), note.label()))
            .collect(Collectors.joining())
        + " <small>"
        + Escapes.markup(node.remark())
        + "</small>";
  }

  private void reasons(Node node) throws IOException {
    for (Note note : node.notes()) {
      out.write("<p class=\"why\">" + Escapes.markup(note.reason()));
      for (String rule : note.rules()) {
        out.write("<code>" + Escapes.markup(rule) + "</code>");
      }
      out.write("</p>");
    }
  }
}
