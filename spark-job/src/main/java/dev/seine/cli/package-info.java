/**
 * The command line. Internal: not a supported API.
 *
 * <p>{@link dev.seine.cli.Main} is started by the launcher or by {@code spark-submit}. Started by
 * the launcher with a cluster's {@code --master}, it checks the options and has {@code Submission}
 * run {@code spark-submit}, which starts it again as the driver.
 */
package dev.seine.cli;
