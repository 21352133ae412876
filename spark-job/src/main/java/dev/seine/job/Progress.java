package dev.seine.job;

import dev.seine.io.Message;
import java.io.PrintStream;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;

/**
 * Tells the user how a run is going. On a terminal it keeps one line up to date; in a log it adds a
 * line now and then, ever more rarely. Thread-safe.
 */
public final class Progress {
  private static final long REDRAW = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long FIRST_PAUSE = TimeUnit.SECONDS.toNanos(2);
  private static final long LONGEST_PAUSE = TimeUnit.SECONDS.toNanos(60);
  private static final String ERASE_LINE = "\r\033[K";

  /** Where progress is shown. Warnings are always shown. */
  public enum Style {
    TERMINAL,
    LOG,
    QUIET
  }

  private final PrintStream out;
  private final Style style;
  private final UnaryOperator<String> spelling;
  private final long start = System.nanoTime();
  private long pause;
  private long due;
  private boolean lineShown;

  /** {@code spelling} gives a setting's name as this user writes it. */
  public Progress(PrintStream out, Style style, UnaryOperator<String> spelling) {
    this.spelling = spelling;
    this.out = out;
    this.style = style;
    pause = style == Style.TERMINAL ? 0 : FIRST_PAUSE;
    due = start + pause;
  }

  /** Notes how much of a stage is done; a fraction of NaN is unknown. */
  public synchronized void show(String stage, double fraction) {
    long now = System.nanoTime();
    if (style == Style.QUIET || now - due < 0) {
      return;
    }
    String share = Double.isNaN(fraction) ? "" : ": " + (int) (100 * Math.min(1, fraction)) + "%";
    String line = stage + share + " (" + TimeUnit.NANOSECONDS.toSeconds(now - start) + " s)";
    lineShown = style == Style.TERMINAL;
    out.print(lineShown ? ERASE_LINE + line : line + "\n");
    out.flush();
    pause = lineShown ? REDRAW : Math.min(LONGEST_PAUSE, 2 * pause);
    due = now + pause;
  }

  /** A message in the user's terms. */
  String spell(Message message) {
    return message.spell(spelling);
  }

  public synchronized void warn(String warning) {
    clear();
    out.println("seine: warning: " + warning);
  }

  /** Says what came of the run, in whole lines. */
  public synchronized void report(String lines) {
    clear();
    if (style != Style.QUIET) {
      out.print(lines);
      out.flush();
    }
  }

  /** Takes the progress line off the terminal. */
  public synchronized void clear() {
    if (lineShown) {
      out.print(ERASE_LINE);
      out.flush();
      lineShown = false;
    }
  }
}
