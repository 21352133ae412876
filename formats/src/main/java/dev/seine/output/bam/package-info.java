/** Records as BAM: their encoding, their compression and the file's index. Internal. */
package dev.seine.output.bam;
