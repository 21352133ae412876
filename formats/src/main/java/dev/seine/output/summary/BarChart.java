package dev.seine.output.summary;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/** A bar chart as inline SVG. Each bar tells its value when the pointer rests on it. */
final class BarChart {
  private static final int WIDTH = 480;
  private static final int HEIGHT = 230;
  private static final int LEFT = 48;
  private static final int RIGHT = WIDTH - 14;
  private static final int TOP = 12;
  private static final int BOTTOM = HEIGHT - 42;
  private static final int MAX_BARS = 80;

  /** The characters that fit along the horizontal axis, gaps included. */
  private static final int AXIS_CHARACTERS = 62;

  /**
   * One bar.
   *
   * @param tick its label on the axis
   * @param hint what it stands for and its value, in words
   */
  record Bar(String tick, String hint, double value) {}

  private final List<Bar> bars;
  private final boolean logarithmic;
  private final StringBuilder svg = new StringBuilder();
  private final double step;
  private final int steps;

  private BarChart(List<Bar> bars, boolean logarithmic) {
    this.bars = bars;
    this.logarithmic = logarithmic;
    double highest = 0.001;
    for (Bar bar : bars) {
      highest = Math.max(highest, bar.value());
    }
    step = logarithmic ? 1 : roundStep(highest / 4);
    steps = (int) Math.max(1, Math.ceil(level(highest)));
  }

  /** Draws the bars; a logarithmic axis suits counts only. No text given here is escaped. */
  static String draw(List<Bar> bars, String axisTitle, boolean logarithmic) {
    return new BarChart(bars, logarithmic).draw(axisTitle);
  }

  /** Bars of equal width for the values {@code from..to}, both included. */
  static List<Bar> evenBars(NavigableMap<Integer, Long> counts, int from, int to, String unit) {
    long width = (long) roundStep(Math.max(1, (to - from + 1.0) / MAX_BARS));
    List<Bar> bars = new ArrayList<>();
    for (long low = from - from % width; low <= to; low += width) {
      bars.add(bar(counts, low, low + width - 1, unit));
    }
    return bars;
  }

  /** Bars for 1, 2, 3 to 4, 5 to 8 and so on. */
  static List<Bar> doublingBars(NavigableMap<Integer, Long> counts, String unit) {
    List<Bar> bars = new ArrayList<>();
    for (long high = 1; high / 2 < counts.lastKey(); high *= 2) {
      Bar bar = bar(counts, high / 2 + 1, high, unit);
      bars.add(new Bar((high > 2 ? "≤" : "") + Summary.grouped(high), bar.hint(), bar.value()));
    }
    return bars;
  }

  private static Bar bar(NavigableMap<Integer, Long> counts, long low, long high, String unit) {
    long sum = 0;
    int last = (int) Math.min(high, Integer.MAX_VALUE);
    for (Map.Entry<Integer, Long> count : counts.subMap((int) low, true, last, true).entrySet()) {
      sum += count.getValue();
    }
    StringBuilder hint = new StringBuilder(Summary.grouped(low));
    if (high > low) {
      hint.append(" to ").append(Summary.grouped(high));
    }
    hint.append(": ").append(Summary.grouped(sum)).append(' ').append(unit);
    return new Bar(Summary.grouped(low), hint.toString(), sum);
  }

  /** The least of 1, 2 and 5 times a power of ten that is not below the value. */
  private static double roundStep(double value) {
    double power = Math.pow(10, Math.floor(Math.log10(value)));
    double lead = value / power;
    return power * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10);
  }

  /** A value's height in grid lines. On a logarithmic axis the first line stands for 1. */
  private double level(double value) {
    return logarithmic ? Math.max(0, 1 + Math.log10(value)) : value / step;
  }

  private String draw(String axisTitle) {
    svg.append("<svg role=\"img\" viewBox=\"0 0 ").append(WIDTH).append(' ').append(HEIGHT);
    svg.append("\" aria-label=\"Bar chart by ").append(axisTitle).append("\">\n");
    drawGrid();
    drawBars();
    text((LEFT + RIGHT) / 2.0, HEIGHT - 6, "middle", axisTitle);
    return svg.append("</svg>\n").toString();
  }

  private void drawGrid() {
    for (int line = 0; line <= steps; line++) {
      double y = y(line);
      svg.append("<path d=\"M").append(LEFT).append(' ').append(Summary.decimal(y, 1));
      svg.append('H').append(RIGHT).append("\"/>");
      if (!logarithmic || line > 0) {
        text(
            LEFT - 6,
            y + 4,
            "end",
            shortNumber(logarithmic ? Math.pow(10, line - 1) : line * step));
      }
    }
  }

  private void drawBars() {
    double pitch = Math.min(60, (double) (RIGHT - LEFT) / bars.size());
    int tickLength = bars.get(bars.size() - 1).tick().length() + 2;
    int tickEvery =
        (int) roundStep(Math.max(1, (double) bars.size() * tickLength / AXIS_CHARACTERS));
    for (int i = 0; i < bars.size(); i++) {
      Bar bar = bars.get(i);
      double x = LEFT + i * pitch;
      if (bar.value() > 0) {
        double height = Math.max(1, BOTTOM - y(level(bar.value())));
        svg.append("<rect");
        attribute("x", x + 0.08 * pitch);
        attribute("y", BOTTOM - height);
        attribute("width", 0.84 * pitch);
        attribute("height", height);
        svg.append("><title>").append(bar.hint()).append("</title></rect>\n");
      }
      if (i % tickEvery == 0) {
        text(x + pitch / 2, BOTTOM + 16, "middle", bar.tick());
      }
    }
  }

  private double y(double level) {
    return BOTTOM - (BOTTOM - TOP) * level / steps;
  }

  private void text(double x, double y, String anchor, String text) {
    svg.append("<text");
    attribute("x", x);
    attribute("y", y);
    svg.append(" text-anchor=\"").append(anchor).append("\">").append(text).append("</text>\n");
  }

  private void attribute(String name, double value) {
    svg.append(' ').append(name).append("=\"").append(Summary.decimal(value, 1)).append('"');
  }

  private static String shortNumber(double value) {
    String[] suffixes = {"", "k", "M", "G", "T"};
    int thousands = 0;
    double scaled = value;
    for (; scaled >= 1000; scaled /= 1000) {
      thousands++;
    }
    BigDecimal digits = BigDecimal.valueOf(Math.round(scaled * 10_000), 4);
    return digits.stripTrailingZeros().toPlainString().concat(suffixes[thousands]);
  }
}
