package org.hyperjoin;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hyperjoin.answers.analyse.Survey;
import org.hyperjoin.formats.out.AnalysisPage;
import org.hyperjoin.model.Selection;

/** Puts an {@link Analysis} and the reasons for its findings into the words of a page. */
record AnalysisReport(
    Analysis analysis,
    Problem problem,
    List<Survey.Line> lines,
    Map<Survey.Claim, List<String>> reasons) {
  private static final MathContext THREE_DIGITS = new MathContext(3, RoundingMode.DOWN);

  void write(String title, OutputStream out) throws IOException {
    AnalysisPage.write(title, summary(), tree(), out);
  }

  private List<AnalysisPage.Figure> summary() {
    List<AnalysisPage.Figure> figures = new ArrayList<>();
    if (!problem.narrowed().choices().isEmpty()) {
      figures.add(
          new AnalysisPage.Figure(
              "",
              "under the choices",
              problem.narrowed().choices().stream()
                  .map(Selection::text)
                  .collect(Collectors.joining("; "))));
    }
    figures.add(
        new AnalysisPage.Figure(
            "",
            "solutions",
            analysis.count().map(BigInteger::toString).orElse("not counted in time")));
    analysis
        .clash()
        .ifPresent(
            why ->
                figures.add(
                    new AnalysisPage.Figure(
                        "dead",
                        "because of",
                        Stream.concat(why.choices().stream(), why.constraints().stream())
                            .collect(Collectors.joining("; ")))));
    if (analysis.clash().isPresent() && !analysis.clash().get().choices().isEmpty()) {
      figures.add(
          new AnalysisPage.Figure(
              "",
              "note",
              "These choices analysis.clash(). That says nothing about the model without them."));
      return figures;
    }
    BiConsumer<String, List<?>> tally =
        (kind, found) ->
            figures.add(
                new AnalysisPage.Figure(
                    kind,
                    kind.equals("atomic") ? "atomic sets" : kind,
                    Integer.toString(found.size())));
    tally.accept("core", analysis.core());
    tally.accept("dead", analysis.dead());
    tally.accept("false-optional", analysis.falseOptional());
    tally.accept("atomic", analysis.atomicSets());
    return figures;
  }

  /** A parent is declared before its children, so its line comes first. */
  private List<AnalysisPage.Node> tree() {
    List<AnalysisPage.Node> roots = new ArrayList<>();
    Map<Integer, List<AnalysisPage.Node>> below = new HashMap<>();
    for (Survey.Line line : lines) {
      BigDecimal share = analysis.commonality().get(line.name());
      String remark =
          Stream.of(
                  line.group(),
                  share == null ? "" : "in " + share.movePointRight(2).round(THREE_DIGITS) + "%")
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining(", "));
      AnalysisPage.Node node =
          new AnalysisPage.Node(
              line.name(),
              remark,
              line.claims().stream().map(this::note).toList(),
              new ArrayList<>());
      below.put(line.variable(), node.children());
      below.getOrDefault(problem.head().catalog().parents().get(line.variable()), roots).add(node);
    }
    return roots;
  }

  private AnalysisPage.Note note(Survey.Claim claim) {
    List<String> rules = reasons.get(claim);
    String why =
        claim.refuted().isEmpty()
            ? ""
            : rules == null
                ? " The reason was not found in time."
                : rules.isEmpty()
                    ? (problem.narrowed().choices().isEmpty()
                        ? " It is declared so."
                        : " It is declared or chosen so.")
                    : claim.set() > 0
                        ? " That follows from:"
                        : " It is "
                            + claim.kind()
                            + (problem.narrowed().choices().isEmpty() ? "" : " under the choices")
                            + " because of:";
    return new AnalysisPage.Note(
        claim.kind(),
        claim.set() > 0 ? "atomic set " + claim.set() : claim.kind(),
        (claim.lead() + why).strip(),
        rules == null ? List.of() : rules);
  }
}
