# Compares the peer's hits (the first file) with Seine's (the second), as bench/check lists them.
# Aligners spell a gapped hit differently, so a hit with d errors is matched as docs/alignment.md
# promises: by one with no more errors that starts within 2d bases, or at the same base without gaps.
BEGIN { FS = "\t" }

{
  side = FILENAME == ARGV[1] ? "peer" : "seine"
  count[side]++
  read[NR] = $1 FS $2 FS $3 FS $4 FS $8
  sides[NR] = side; start[NR] = $5; distance[NR] = $7 + 0; line[NR] = $0
  repeated[NR] = side == "seine" && (side, read[NR], $5) in errors
  errors[side, read[NR], $5] = $7 + 0
}

function matched(i, other,   slack, at) {
  slack = gaps * 2 * distance[i]
  for (at = start[i] - slack; at <= start[i] + slack; at++)
    if ((other, read[i], at) in errors && errors[other, read[i], at] <= distance[i]) return 1
  return 0
}

END {
  for (i = 1; i <= NR; i++)
    if ((repeated[i] || !matched(i, sides[i] == "peer" ? "seine" : "peer")) && ++alone[sides[i]] <= 10)
      print workload ": only " (sides[i] == "peer" ? peer : "seine") " has " line[i]
  wrong = alone["peer"] || alone["seine"] || !count["peer"]
  printf "%s: %s: for the first %d reads, seine has %d records and %s %d hits; %d missed, %d extra\n",
    workload, wrong ? "WRONG" : "right", reads, count["seine"], peer, count["peer"], alone["peer"], alone["seine"]
  exit wrong
}
