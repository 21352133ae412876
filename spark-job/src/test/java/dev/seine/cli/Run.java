package dev.seine.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A finished command: its exit status and what it printed. */
record Run(int status, String out, String err) {
  /** Runs the command line in this JVM. */
  static Run inProcess(Object... args) {
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    ByteArrayOutputStream complained = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    System.setErr(new PrintStream(complained, true, UTF_8));
    try (Invocation invocation = new Invocation(words(args), Map.of(), 0)) {
      int status = Main.run(invocation).status();
      return new Run(status, printed.toString(UTF_8), complained.toString(UTF_8));
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
  }

  /** Each argument as text; an array stands for its elements. */
  static List<String> words(Object... args) {
    List<String> words = new ArrayList<>();
    for (Object arg : args) {
      if (arg instanceof Object[] several) {
        words.addAll(words(several));
      } else {
        words.add(arg.toString());
      }
    }
    return words;
  }

  Run succeeds() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** Exit status 2, and a line or two that say this. */
  void isRefused(String... saying) {
    endsWith(2, "seine: error: ", saying);
  }

  /** Exit status 1, and a line or two that say this. */
  void fails(String... saying) {
    endsWith(1, "seine: failed: ", saying);
  }

  private void endsWith(int expected, String prefix, String... saying) {
    assertThat(status).as(err).isEqualTo(expected);
    assertThat(err).containsOnlyOnce(prefix).doesNotContain("\tat ");
    assertThat(err.substring(err.indexOf(prefix))).contains(saying);
    assertThat(err.substring(err.indexOf(prefix)).lines()).hasSizeBetween(1, 2);
  }
}
