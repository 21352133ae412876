#!/usr/bin/env bash
# Simulates gzipped pairs at 30x on the first megabase of a region, calls variants from Seine's
# alignments and from BWA-MEM's, and scores both against the simulated variants.
# Needs samtools, bcftools, bwa and dwgsim.
set -euo pipefail

if [[ $# -ne 3 ]]; then
  echo "usage: $0 FASTA CONTIG:FROM-TO NEW_DIRECTORY" >&2
  exit 2
fi
for tool in samtools bcftools bwa dwgsim; do
  command -v "$tool" > /dev/null || { echo "$0: $tool is not installed" >&2; exit 2; }
done
seine=$(cd "$(dirname "$0")/../submit-scripts" && pwd)/seine
group='@RG\tID:lane1\tSM:sample\tLB:library\tPL:ILLUMINA'

# The reference is the whole region, so that reads meet repeats from outside the sampled part.
simulate() {
  samtools faidx --fai-idx genome.fai genome.fa "$1" | sed '1s/.*/>region/' > reference.fa
  rm genome.fa genome.fai
  samtools faidx reference.fa region:1-1000000 | sed '1s/.*/>region/' > sampled.fa
  dwgsim -z 7 -C 30 -1 150 -2 150 -d 400 -s 40 -e 0.002-0.01 -E 0.002-0.015 -r 0.001 -y 0.01 \
    -o 1 sampled.fa reads
  normalize truth < reads.mutations.vcf
}

align_with_seine() {
  "$seine" index --reference reference.fa --output reference.seine
  "$seine" align --index reference.seine --read-group "$group" --sort --output seine.bam \
    --reads reads.bwa.read1.fastq.gz --mates reads.bwa.read2.fastq.gz
}

align_with_bwa() {
  bwa index reference.fa
  bwa mem -t "$(getconf _NPROCESSORS_ONLN)" -R "$group" reference.fa \
    reads.bwa.read1.fastq.gz reads.bwa.read2.fastq.gz |
    samtools fixmate -m -u - - | samtools sort -o bwa-mem.bam
}

call() {
  samtools markdup "$1.bam" "$1.marked.bam"
  bcftools mpileup -Ou -f reference.fa "$1.marked.bam" | bcftools call -mv -Ou |
    bcftools view -i 'QUAL>=20' | normalize "$1"
}

# Left-aligned, one allele a line, so that equal variants are equal text.
normalize() {
  bcftools norm -f reference.fa -m -any |
    bcftools query -f '%TYPE\t%POS\t%REF\t%ALT\n' | LC_ALL=C sort -u > "$1.variants"
}

score() {
  awk -v aligner="$1" -v type="$2" '
    $1 != type { next }
    FILENAME == "truth.variants" { truth[$0]; simulated++; next }
    { called++; right += ($0 in truth) }
    END {
      printf "%-8s %-6s %9d %7d %6d %6.1f%% %9.1f%%\n", aligner, type, simulated, called, right,
        simulated ? 100 * right / simulated : 0, called ? 100 * right / called : 0
    }' truth.variants "$1.variants"
}

mkdir "$3"
gzip -cdf < "$1" > "$3/genome.fa"
cd "$3"
log=$PWD/log.txt
trap '[[ $? -eq 0 ]] || echo "$0: failed; see $log" >&2' EXIT
(
  simulate "$2"
  align_with_seine
  align_with_bwa
  call seine
  call bwa-mem
) > "$log" 2>&1
echo "aligner  type   simulated  called  right  recall  precision"
for type in SNP INDEL; do
  score seine "$type"
  score bwa-mem "$type"
done
