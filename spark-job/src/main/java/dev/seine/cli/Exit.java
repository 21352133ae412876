package dev.seine.cli;

import dev.seine.io.Message;
import dev.seine.job.task.Faults;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.AccessDeniedException;
import java.util.List;
import org.apache.hadoop.security.AccessControlException;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.SparkException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * How a command ended.
 *
 * @param message why it failed, or empty if there is nothing more to say
 * @param trace a failure that is not understood, and so is shown whole
 */
record Exit(int status, String message, @Nullable Throwable trace) {
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final Exit DONE = with(0);

  /** These start a failure's message, on the terminal and in YARN's diagnostics. */
  static final String BAD_INPUT_PREFIX = "seine: error: ";

  static final String FAILED_PREFIX = "seine: failed: ";

  static Exit with(int status) {
    return new Exit(status, "", null);
  }

  static Exit badOption(ParameterException e) {
    String hint = "see '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
    if (e instanceof UnmatchedArgumentException unmatched) {
      List<String> near = unmatched.getSuggestions();
      hint = near.isEmpty() ? hint : "did you mean " + String.join(" or ", near) + "?";
    }
    // After a list of files, picocli goes on to say that the unknown option is no file either.
    String fault = firstLine(e).replaceFirst("; Expected parameter.*", "");
    return new Exit(BAD_INPUT, fault + "; " + hint, null);
  }

  static Exit of(Throwable failure) {
    Message mendable = Faults.mendable(failure);
    if (mendable != null) {
      return new Exit(BAD_INPUT, mendable.spell(Invocation::option), null);
    }
    if (ShutdownHookManager.get().isShutdownInProgress()) {
      return new Exit(FAILED, "stopped by a signal", null);
    }
    IOException denied = Faults.cause(failure, AccessControlException.class);
    denied = denied != null ? denied : Faults.cause(failure, AccessDeniedException.class);
    if (denied != null) {
      return new Exit(BAD_INPUT, firstLine(denied), null);
    }
    boolean debug = System.getenv("SEINE_DEBUG") != null;
    Throwable trace = debug ? failure : null;
    if (Faults.cause(failure, OutOfMemoryError.class) != null) {
      return new Exit(
          FAILED,
          "out of memory; raise SEINE_MEMORY, or --executor-memory or --driver-memory on a cluster",
          trace);
    }
    Throwable unsupported = Faults.cause(failure, UnsupportedOperationException.class);
    if (unsupported != null && firstLine(unsupported).contains("getSubject")) {
      return new Exit(
          FAILED,
          "this Java is too new for this Spark's Hadoop; set JAVA_HOME to a Java 17",
          trace);
    }
    UnsatisfiedLinkError link = Faults.cause(failure, UnsatisfiedLinkError.class);
    if (link != null) {
      String remedy = "; TMPDIR (java.io.tmpdir) must be writable and not mounted noexec";
      return new Exit(
          FAILED, "a native library cannot be loaded: " + firstLine(link) + remedy, trace);
    }
    IOException io = Faults.cause(failure, IOException.class);
    if (io != null) {
      return new Exit(FAILED, firstLine(io), trace);
    }
    SparkException spark = Faults.cause(failure, SparkException.class);
    if (spark != null && spark.getCause() == null) {
      return new Exit(FAILED, firstLine(spark), trace);
    }
    return new Exit(FAILED, "an unexpected error", failure);
  }

  private static String firstLine(Throwable e) {
    return e.getMessage() == null ? e.toString() : e.getMessage().lines().findFirst().orElse("");
  }

  private String line() {
    return (status == BAD_INPUT ? BAD_INPUT_PREFIX : FAILED_PREFIX) + message;
  }

  void print(PrintStream err) {
    if (!message.isEmpty()) {
      err.println(line());
    }
    if (trace != null) {
      trace.printStackTrace(err);
    }
  }

  /** Throws the message, on one line, for YARN's diagnostics. */
  void throwIfFailed() {
    if (status != 0) {
      IllegalStateException failure = new IllegalStateException(line().replace('\n', ' '), trace);
      failure.setStackTrace(new StackTraceElement[0]);
      throw failure;
    }
  }
}
