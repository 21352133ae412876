/**
 * Decides in the text what the index proposed: distances, the hits to keep, CIGARs and MD.
 * Internal.
 */
package dev.seine.align.verify;
