/**
 * What Seine tells a user about a fault. {@link dev.seine.io.InputException} is supported API; the
 * rest is internal.
 */
package dev.seine.io;
