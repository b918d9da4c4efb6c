package org.hyperjoin.bench;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cactus and scatter plots as SVG, with time on a logarithmic scale. */
final class Plot {
  private static final int LEFT = 56;
  private static final int TOP = 36;
  private static final int WIDTH = 460;
  private static final int HEIGHT = 300;
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#888888");

  private final StringBuilder svg = new StringBuilder();
  private final double least;
  private final double most;

  private Plot(Results results, String title, String across, String up) {
    double[] times =
        results.rows().stream()
            .flatMap(row -> row.series().stream())
            .mapToDouble(series -> series.charged(results.settings()))
            .sorted()
            .toArray();
    least = times[0] / 1.3;
    most = times[times.length - 1] * 1.3;
    text(LEFT, 20, "font-weight=\"bold\" font-size=\"14\"", title);
    text(LEFT + WIDTH / 2.0, TOP + HEIGHT + 36, "text-anchor=\"middle\"", across);
    text(-TOP - HEIGHT / 2.0, 14, "text-anchor=\"middle\" transform=\"rotate(-90)\"", up);
    for (BigDecimal tick : ticks()) {
      line(LEFT, up(tick.doubleValue()), LEFT + WIDTH, up(tick.doubleValue()), "#e4e4e4");
      text(LEFT - 6, up(tick.doubleValue()) + 4, "text-anchor=\"end\"", tick.toPlainString());
    }
    add(
        "<path d=\"M%d %dV%dH%d\" fill=\"none\" stroke=\"#555\"/>",
        LEFT, TOP, TOP + HEIGHT, LEFT + WIDTH);
  }

  static String cactus(Results results) {
    Plot plot = new Plot(results, "Time for each file, fastest first", "files answered", "seconds");
    int files = results.rows().size();
    for (int tick = 0; tick <= files; tick += Math.max(1, files / 9)) {
      plot.text(
          LEFT + (double) WIDTH * tick / (files + 0.5),
          TOP + HEIGHT + 16,
          "text-anchor=\"middle\"",
          Integer.toString(tick));
    }
    for (int contender = 0; contender < results.contenders().size(); contender++) {
      int index = contender;
      String colour = COLOURS.get(contender % COLOURS.size());
      double[] times =
          results.rows().stream()
              .map(row -> row.series().get(index))
              .filter(Series::answered)
              .mapToDouble(Series::median)
              .sorted()
              .toArray();
      double step = WIDTH / (files + 0.5);
      for (int i = 0; i < times.length; i++) {
        if (i > 0) {
          plot.line(
              LEFT + step * i,
              plot.up(times[i - 1]),
              LEFT + step * (i + 1),
              plot.up(times[i]),
              colour);
        }
        plot.dot(
            LEFT + step * (i + 1),
            plot.up(times[i]),
            colour,
            String.format(Locale.ROOT, "%.2f s", times[i]));
      }
      plot.text(
          LEFT + 10,
          TOP + 14 + 16 * contender,
          "font-weight=\"bold\" fill=\"" + colour + "\"",
          results.contenders().get(contender) + " (" + times.length + " of " + files + ")");
    }
    return plot.finish();
  }

  /** The first contender against another. A run without an answer is a cross at the time limit. */
  static String scatter(Results results, int other) {
    String first = results.contenders().get(0);
    Plot plot =
        new Plot(
            results,
            "Above the line, " + first + " is faster",
            first + ", seconds",
            results.contenders().get(other) + ", seconds");
    for (BigDecimal tick : plot.ticks()) {
      plot.text(
          plot.across(tick.doubleValue()),
          TOP + HEIGHT + 16,
          "text-anchor=\"middle\"",
          tick.toPlainString());
    }
    plot.line(LEFT, TOP + HEIGHT, LEFT + WIDTH, TOP, "#999");
    String colour = COLOURS.get(other % COLOURS.size());
    boolean hasCrosses = false;
    for (Results.Row row : results.rows()) {
      double x = plot.across(row.series().get(0).charged(results.settings()));
      double y = plot.up(row.series().get(other).charged(results.settings()));
      String silent =
          IntStream.of(0, other)
              .filter(contender -> !row.series().get(contender).answered())
              .mapToObj(results.contenders()::get)
              .collect(Collectors.joining(" and "));
      if (silent.isEmpty()) {
        plot.dot(x, y, colour, row.file());
      } else {
        plot.cross(x, y, colour, row.file() + ": no answer from " + silent);
        hasCrosses = true;
      }
    }
    if (hasCrosses) {
      plot.text(LEFT + WIDTH, 20, "text-anchor=\"end\" fill=\"#555\"", "× no answer in time");
    }
    return plot.finish();
  }

  private List<BigDecimal> ticks() {
    return IntStream.range(-3, 7)
        .boxed()
        .flatMap(power -> Stream.of(1, 2, 5).map(digit -> BigDecimal.valueOf(digit, -power)))
        .filter(tick -> tick.doubleValue() >= least && tick.doubleValue() <= most)
        .toList();
  }

  private double share(double seconds) {
    return Math.log(seconds / least) / Math.log(most / least);
  }

  private double up(double seconds) {
    return TOP + HEIGHT * (1 - share(seconds));
  }

  private double across(double seconds) {
    return LEFT + WIDTH * share(seconds);
  }

  private void line(double fromX, double fromY, double toX, double toY, String colour) {
    add("<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\"/>", fromX, fromY, toX, toY, colour);
  }

  private void dot(double x, double y, String colour, String label) {
    add(
        "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3\" fill=\"%s\"><title>%s</title></circle>",
        x, y, colour, escape(label));
  }

  private void cross(double x, double y, String colour, String label) {
    add(
        "<path d=\"M%.1f %.1fl8 8m0 -8l-8 8\" stroke=\"%s\""
            + " stroke-width=\"1.5\"><title>%s</title></path>",
        x - 4, y - 4, colour, escape(label));
  }

  private void text(double x, double y, String style, String text) {
    add("<text x=\"%.1f\" y=\"%.1f\" %s>%s</text>", x, y, style, escape(text));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String format, Object... arguments) {
    svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }

  private String finish() {
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"540\" height=\"384\" viewBox=\"0 0"
        + " 540 384\" font-family=\"sans-serif\" font-size=\"12\">\n"
        + "<rect width=\"540\" height=\"384\" fill=\"white\"/>\n"
        + svg
        + "</svg>\n";
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replaceAll("\\p{Cntrl}", " ");
  }
}
