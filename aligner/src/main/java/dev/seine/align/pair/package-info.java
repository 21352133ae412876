/** Finds and ranks the proper pairs of two mates. Internal. */
package dev.seine.align.pair;
