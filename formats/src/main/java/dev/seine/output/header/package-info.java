/** The SAM header and its read groups. Internal. */
package dev.seine.output.header;
