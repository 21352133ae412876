package dev.seine.cli.scheme;

import dev.seine.schemes.Scheme;
import dev.seine.schemes.Search;
import java.util.ArrayList;
import java.util.List;

/** Draws a scheme as a grid: a search a row, and the pattern's parts from left to right. */
final class SchemeDrawing {
  private static final int WIDTH = 98;

  /** Beyond this a drawing says nothing that the searches' own lines do not. */
  private static final int MAX_PARTS = 64;

  private SchemeDrawing() {}

  /** The drawing, folded into blocks of columns that fit a terminal. */
  static List<String> lines(Scheme scheme) {
    int parts = scheme.parts();
    if (parts > MAX_PARTS) {
      return List.of(" Schemes of more than " + MAX_PARTS + " parts are not drawn.");
    }
    List<String[]> rows = new ArrayList<>();
    String[] heading = new String[parts];
    for (int part = 0; part < parts; part++) {
      heading[part] = "part " + (part + 1);
    }
    rows.add(heading);
    scheme.searches().forEach(search -> rows.add(cells(search)));
    int cell = 0;
    for (String[] row : rows) {
      for (String text : row) {
        cell = Math.max(cell, text.length());
      }
    }
    int columns = (WIDTH - 12) / (cell + 3);
    List<String> lines = new ArrayList<>();
    for (int from = 0; from < parts; from += columns) {
      lines.add("");
      for (int row = 0; row < rows.size(); row++) {
        StringBuilder line = new StringBuilder(pad(row == 0 ? "" : " search " + row, 11));
        for (int part = from; part < Math.min(parts, from + columns); part++) {
          line.append(" | ").append(pad(rows.get(row)[part], cell));
        }
        lines.add(line.toString().stripTrailing());
      }
    }
    lines.add("");
    lines.add(" A search starts at 1*; 2> is a second step to the right, <2 one to the left.");
    lines.add(" Then come the errors allowed in all once that part is matched.");
    lines.add("");
    return lines;
  }

  private static String[] cells(Search search) {
    String[] cells = new String[search.parts()];
    for (int step = 0; step < cells.length; step++) {
      int part = search.part(step);
      String move = step == 0 ? "1*" : part > search.part(0) ? (step + 1) + ">" : "<" + (step + 1);
      int lower = search.lower(step);
      int upper = search.upper(step);
      cells[part] =
          pad(move, cells.length > 9 ? 4 : 3) + (lower < upper ? lower + "-" : "") + upper;
    }
    return cells;
  }

  private static String pad(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }
}
