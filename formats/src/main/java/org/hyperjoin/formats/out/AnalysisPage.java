package org.hyperjoin.formats.out;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hyperjoin.formats.text.Escapes;

/**
 * Writes the analysis of a model as one HTML page, with no script and nothing to load: lists of the
 * findings, which lead into the tree, and the tree, coloured by finding, with the reason for each.
 */
public final class AnalysisPage {
  /** Branches down to this depth are open in any case, to show how the model is laid out. */
  private static final int OPEN_DEPTH = 1;

  /** Up to so many anomalies have their branches open. With more, the lists lead to them. */
  private static final int MOST_UNFOLDED = 20;

  /** A longer list, of findings or of one level of the tree, begins folded. */
  private static final int LONGEST_OPEN = 60;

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
      mark { border-radius: .3rem; padding: 0 .35rem; color: inherit; font-size: 13px; white-space: nowrap }
      .core { background: #c8ecd0 } .dead { background: #ffcecb }
      .false-optional { background: #fbe29a } .atomic { background: #cfe3ff }
      a { overflow-wrap: anywhere; margin-right: .8rem } :target { outline: 2px solid; scroll-margin-top: 30vh }
      main > details { margin: .4rem 0 .4rem 1rem }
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

  /** The features with each kind of finding, in the order of the tree. */
  private final Map<String, List<Node>> found = new LinkedHashMap<>();

  private final Map<String, List<Node>> atomicSets = new LinkedHashMap<>();
  private final IdentityHashMap<Node, String> anchors = new IdentityHashMap<>();
  private int anomalies;

  private AnalysisPage(Writer out) {
    List.of("dead", "false-optional", "core").forEach(kind -> found.put(kind, new ArrayList<>()));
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
    out.write("</table>\n");
    if (!roots.isEmpty()) {
      AnalysisPage page = new AnalysisPage(out);
      roots.forEach(page::gather);
      page.findings();
      out.write("<h2>Features</h2>\n");
      out.write(
          roots.size() > LONGEST_OPEN
              ? "<details><summary>All " + roots.size() + "</summary>"
              : "");
      page.list(roots, 0);
      out.write(roots.size() > LONGEST_OPEN ? "</details>\n" : "");
    }
    out.write("</main>\n</html>\n");
    out.flush();
  }

  private void gather(Node node) {
    for (Note note : node.notes()) {
      anchors.putIfAbsent(node, "f" + anchors.size());
      anomalies += isAnomalous(note) ? 1 : 0;
      (note.kind().equals("atomic") ? atomicSets : found)
          .computeIfAbsent(note.label(), fresh -> new ArrayList<>())
          .add(node);
    }
    node.children().forEach(this::gather);
  }

  private void findings() throws IOException {
    out.write(anchors.isEmpty() ? "" : "<h2>Findings</h2>\n");
    for (Map.Entry<String, List<Node>> kind : found.entrySet()) {
      folded(
          marked("mark", kind.getKey(), kind.getKey()),
          kind.getValue().size(),
          links(kind.getValue()));
    }
    folded(
        marked("mark", "atomic", "atomic sets"),
        atomicSets.size(),
        atomicSets.values().stream()
            .map(this::links)
            .collect(Collectors.joining("<li>", "<ol><li>", "</ol>")));
  }

  private void folded(String heading, int count, String content) throws IOException {
    if (count > 0) {
      out.write(count > LONGEST_OPEN ? "<details>" : "<details open>");
      out.write("<summary>" + heading + " " + count + "</summary>" + content + "</details>\n");
    }
  }

  /** A browser unfolds the branches above what a link leads to. */
  private String links(List<Node> nodes) {
    return nodes.stream()
        .map(
            node ->
                "<a href=\"#" + anchors.get(node) + "\">" + Escapes.markup(node.name()) + "</a>\n")
        .collect(Collectors.joining());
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
        boolean isOpen =
            (depth < OPEN_DEPTH && node.children().size() <= LONGEST_OPEN)
                || (anomalies <= MOST_UNFOLDED && hidesAnomaly(node));
        out.write(isOpen ? "<li><details open>" : "<li><details>");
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
    String anchor = anchors.containsKey(node) ? " id=\"" + anchors.get(node) + "\"" : "";
    for (Note note : node.notes()) {
      out.write("<p class=\"why\"" + anchor + ">" + Escapes.markup(note.reason()));
      anchor = "";
      for (String rule : note.rules()) {
        out.write("<code>" + Escapes.markup(rule) + "</code>");
      }
      out.write("</p>");
    }
  }
}
