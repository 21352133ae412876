/** The command {@code seine scheme}. Internal. */
package dev.seine.cli.scheme;
