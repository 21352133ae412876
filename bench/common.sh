# shellcheck shell=bash
# Shared by the benchmarks: where things are, the data, and timing.

bench=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
seine=$bench/../submit-scripts/seine
work=${SEINE_BENCH_DIR:-$bench/work}
mkdir -p "$work"
cd "$work" || exit 1
# The scripts that this one starts find the same directory, though its path was relative.
export SEINE_BENCH_DIR=$PWD
threads=${THREADS:-$(nproc)}
# shellcheck disable=SC2034 # For the scripts that source this one.
long=reads.bwa.read1.fastq mates=reads.bwa.read2.fastq short=short.bwa.read1.fastq

have() { command -v "$1" >/dev/null; }

need() {
  have "$1" && return
  echo "$1 is missing: apt-get install $2" >&2
  exit 2
}

# REFERENCE, or else the first 70 M bases of GRCh37's chromosome X from Debian's smalt-examples.
prepare_reference() {
  [[ -s genome.fa ]] && return
  local packed=${REFERENCE:-}
  [[ -n $packed ]] || packed=$(dpkg -L smalt-examples 2>/dev/null | grep hs37chrXtrunc.fa.gz) ||
    { echo "the reference is missing: apt-get install smalt-examples" >&2 && exit 2; }
  gzip -dcf "$packed" >genome.fa.tmp && mv genome.fa.tmp genome.fa
}

# simulate PREFIX DWGSIM-OPTIONS...
simulate() {
  [[ -s $1.bwa.read1.fastq ]] && return
  need dwgsim dwgsim
  dwgsim "${@:2}" -o 1 genome.fa "$1" >"$1.log" 2>&1
  gzip -dkf "$1.bwa.read2.fastq.gz" "$1.bwa.read1.fastq.gz"
}

prepare_long_reads() {
  simulate reads -z 11 -N 2000000 -1 150 -2 150 -d 400 -s 40 -e 0.002-0.01 -E 0.002-0.015 -r 0.001 -y 0.01
}

prepare_short_reads() {
  simulate short -z 12 -N 200000 -1 24 -2 0 -y 1
}

# Builds whatever is stale, so that no measurement pays for it.
prepare_seine() {
  "$seine" demo --output demo >/dev/null
}

prepare_index() {
  prepare_seine
  [[ -s genome.seine ]] || "$seine" index --reference genome.fa --output genome.seine
}

# Sets `line` to the command that builds a peer's index.
peer_indexer() {
  case $1 in
    columba) line=(columba_build -r columba/genome -f genome.fa) ;;
    yara) line=(yara_indexer -o yara/genome genome.fa) ;;
    bowtie) line=(bowtie-build --threads "$threads" genome.fa bowtie/genome) ;;
  esac
}

prepare_peer_index() {
  local line
  mkdir -p "$1"
  [[ -z $(ls "$1") ]] || return 0
  peer_indexer "$1"
  timed "${line[@]}" >/dev/null
}

# Runs a command with its output in last.log, and prints its wall seconds and peak megabytes.
timed() {
  need /usr/bin/time time
  sync
  /usr/bin/time -o last.time -f '%e %M' "$@" >last.log 2>&1 || { cat last.log >&2 && return 1; }
  awk '{ printf "%s\t%.0f\n", $1, $2 * 1024 / 1e6 }' last.time
}
