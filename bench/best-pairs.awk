# Takes all hits of both mates, as bench/check lists them, and keeps those that docs/alignment.md
# says are written: the hits of the proper FR pairs of least total, or else each mate's best hits.
BEGIN { FS = OFS = "\t" }

{
  names[$1]
  hit[$1, $2, ++count[$1, $2]] = NR
  line[NR] = $1 OFS $2 OFS $3 OFS $4 OFS $5 OFS $6 OFS $7
  contig[NR] = $3; reverse[NR] = $4 + 0; start[NR] = $5 + 0; end[NR] = $6 + 0; distance[NR] = $7 + 0
}

function proper(a, b,   insert) {
  if (contig[a] != contig[b] || reverse[a] == reverse[b]) return 0
  insert = (end[a] > end[b] ? end[a] : end[b]) - (start[a] < start[b] ? start[a] : start[b])
  return insert >= shortest && insert <= longest && (reverse[a] ? start[b] < end[a] : start[a] < end[b])
}

# Gives each hit in a proper pair its least total, and returns the least of all, or NONE.
function pair(name,   i, j, a, b, sum, least) {
  least = NONE
  for (i = 1; i <= count[name, 1]; i++) {
    a = hit[name, 1, i]
    for (j = 1; j <= count[name, 2]; j++) {
      b = hit[name, 2, j]
      sum = distance[a] + distance[b]
      if (sum <= least && proper(a, b)) total[a] = total[b] = least = sum
    }
  }
  return least
}

function keep(name, mate, least,   i, a, best) {
  best = NONE
  for (i = 1; i <= count[name, mate]; i++)
    if (distance[hit[name, mate, i]] < best) best = distance[hit[name, mate, i]]
  for (i = 1; i <= count[name, mate]; i++) {
    a = hit[name, mate, i]
    if (least == NONE ? distance[a] == best : (a in total) && total[a] == least) print line[a], least != NONE
  }
}

END {
  NONE = 1000000
  for (name in names) {
    least = pair(name)
    keep(name, 1, least)
    keep(name, 2, least)
  }
}
