/** Records as SAM. Internal. */
package dev.seine.output.sam;
