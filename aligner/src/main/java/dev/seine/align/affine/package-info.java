/**
 * Local alignment with affine gaps, outwards from an exact match, behind {@link
 * dev.seine.align.affine.AffineAligner}. Internal.
 */
package dev.seine.align.affine;
