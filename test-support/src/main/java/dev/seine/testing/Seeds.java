package dev.seine.testing;

import java.util.Random;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyAttributes;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import org.jspecify.annotations.Nullable;

/**
 * Lets a run explore new cases. {@code -Dseine.seed=N}, or {@code random}, replaces the fixed seed
 * of every property, and {@code -Dseine.tries=N} multiplies its tries. jqwik finds this hook as a
 * service, so a test need not name it.
 */
public final class Seeds implements AroundPropertyHook {
  private static final int JQWIKS_TRIES = 1000;
  private static final @Nullable Long SEED = parseSeed(System.getProperty("seine.seed"));
  private static final int FACTOR = parseFactor(System.getProperty("seine.tries", "1"));

  /** The seed that was passed in, or else this one. For seeded tests that are not properties. */
  public static long orElse(long fixed) {
    return SEED == null ? fixed : SEED;
  }

  private static @Nullable Long parseSeed(@Nullable String text) {
    if (text == null) {
      return null;
    }
    if (!text.matches("random|-?\\d{1,18}")) {
      throw new IllegalArgumentException("seine.seed must be a number or random, not " + text);
    }
    long seed = text.equals("random") ? new Random().nextInt(1 << 30) : Long.parseLong(text);
    System.out.println("Testing with -Dseine.seed=" + seed);
    return seed;
  }

  private static int parseFactor(String text) {
    if (!text.matches("[1-9]\\d{0,4}")) {
      throw new IllegalArgumentException("seine.tries must be from 1 to 99999, not " + text);
    }
    return Integer.parseInt(text);
  }

  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    PropertyAttributes attributes = context.attributes();
    String seed = SEED == null ? attributes.seed().orElse("1") : SEED.toString();
    attributes.setSeed(seed);
    // An example has one try and nothing to vary.
    if (FACTOR > 1 && context.targetMethod().getParameterCount() > 0) {
      attributes.setTries(Math.multiplyExact(FACTOR, attributes.tries().orElse(JQWIKS_TRIES)));
    }
    PropertyExecutionResult result = property.execute();
    if (result.status() != PropertyExecutionResult.Status.FAILED) {
      return result;
    }
    // What jqwik generates depends on the number of tries too.
    String repeat = "repeat with -Dseine.seed=" + seed + " -Dseine.tries=" + FACTOR;
    Throwable cause = result.throwable().orElse(null);
    return result.mapToFailed(new AssertionError(repeat + ": " + cause, cause));
  }
}
