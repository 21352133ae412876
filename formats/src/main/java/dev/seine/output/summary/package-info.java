/** The counts of a run, as a few lines, as JSON and as a web page. Internal. */
package dev.seine.output.summary;
