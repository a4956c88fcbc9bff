package io.baton.benchmark;

import java.util.Locale;

/** Ratios as bars from 1 on a logarithmic axis, with their ranges and goals. */
final class Chart {
  private static final int WIDTH = 920;
  private static final int AXIS_LEFT = 430;
  private static final int AXIS_RIGHT = 860;
  private static final int TOP = 56;
  private static final int ROW_HEIGHT = 24;
  private static final double[] TICKS = {0.4, 0.5, 0.75, 1, 1.5, 2, 3, 4, 6, 8};
  private static final String REACHED = "#2a7f62";
  private static final String SHORT = "#d98324";

  private final StringBuilder rows = new StringBuilder();
  private int bottom = TOP;
  private String latestPeer = "";

  void add(String work, String peer, Spread ratio, double goal) {
    if (!peer.equals(latestPeer)) {
      latestPeer = peer;
      draw(
          rows,
          "<text x='12' y='%d' font-weight='bold'>Against %s</text>",
          bottom + 18,
          escape(peer));
      bottom += ROW_HEIGHT;
    }
    int middle = bottom + ROW_HEIGHT / 2;
    double end = across(ratio.median());
    draw(rows, "<text x='24' y='%d'>%s</text>", middle + 4, escape(work));
    draw(
        rows,
        "<rect x='%.1f' y='%d' width='%.1f' height='14' fill='%s'/>",
        Math.min(across(1), end),
        middle - 7,
        Math.max(1, Math.abs(end - across(1))),
        ratio.median() >= goal ? REACHED : SHORT);
    draw(
        rows,
        "<path d='M%.1f %dH%.1f' stroke='#222'/>",
        across(ratio.least()),
        middle,
        across(ratio.most()));
    draw(
        rows,
        "<circle cx='%.1f' cy='%d' r='3.5' fill='#fff' stroke='#222'/>",
        across(goal),
        middle);
    draw(
        rows,
        "<text x='%d' y='%d' text-anchor='end'>%.2f</text>",
        WIDTH - 12,
        middle + 4,
        ratio.median());
    bottom += ROW_HEIGHT;
  }

  String toSvg() {
    var svg = new StringBuilder();
    draw(
        svg,
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='12'>",
        WIDTH,
        bottom + 12);
    svg.append(
        """
        <rect width='100%' height='100%' fill='#fff'/>
        <text x='12' y='22' font-size='14'>Baton's rate over the other's. \
        Bar: median, orange if short of the goal. Line: range. Circle: goal.</text>
        """);
    for (double tick : TICKS) {
      draw(
          svg,
          "<path d='M%.1f %dV%d' stroke='%s'/>",
          across(tick),
          TOP,
          bottom,
          tick == 1 ? "#222" : "#ddd");
      draw(
          svg,
          "<text x='%.1f' y='%d' text-anchor='middle'>%s</text>",
          across(tick),
          TOP - 6,
          Double.toString(tick).replace(".0", ""));
    }
    return svg.append(rows).append("</svg>\n").toString();
  }

  private static double across(double ratio) {
    double share = Math.log(ratio / TICKS[0]) / Math.log(TICKS[TICKS.length - 1] / TICKS[0]);
    return AXIS_LEFT + (AXIS_RIGHT - AXIS_LEFT) * Math.max(0, Math.min(1, share));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void draw(StringBuilder svg, String element, Object... values) {
    svg.append(String.format(Locale.ROOT, element, values)).append('\n');
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }
}
