package dev.seine;

/**
 * A hit with its affine score, and how it was found.
 *
 * @param score SAM's AS
 * @param rivalScore SAM's XS, with rescue or affine CIGARs; else 0, as for a secondary hit
 * @param rescued whether it is a local alignment of a read that has no hit within k
 * @param supplementary whether it places another part of the read than the primary hit does
 */
public record ScoredHit(
    Hit hit, int score, int rivalScore, boolean rescued, boolean supplementary) {}
