/**
 * Local alignments for reads without a hit, and for mates without a partner, behind {@link
 * dev.seine.align.rescue.Rescuer}. Internal.
 */
package dev.seine.align.rescue;
