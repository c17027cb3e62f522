#!/usr/bin/env bash
# CPU time and peak memory of reading each format, for email-enron and for ten copies of it.
# Usage: REACHLAB_CORPUS=FOLDER benches/formats.sh [PATH-OF-REACHLAB]. It needs GNU time.
set -euo pipefail

reachlab=${1:-target/release/reachlab}
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

printf '| Format | Copies | File, MB | CPU, s | Memory, MB |\n| --- | --- | --- | --- | --- |\n'
for copies in 1 10; do
  awk -v copies="$copies" '{ for (c = 0; c < copies; c++) print $1 + c * 100000, $2 + c * 100000, (NR % 99 + 1) / 100 }' \
    "$REACHLAB_CORPUS/networks/email-enron.edges" > "$scratch/$copies.edges"
done
for format in edges csv graphml gexf gml dot json; do
  for copies in 1 10; do
    file=$scratch/$copies.$format
    [[ -e $file ]] || "$reachlab" convert "$scratch/$copies.edges" "$file" 2> /dev/null
    env time -f '%U %S %M' -o "$scratch/time" "$reachlab" info "$file" > /dev/null
    awk -v name="$format | $copies" -v bytes="$(wc -c < "$file")" \
      '{ printf "| %s | %.0f | %.2f | %.0f |\n", name, bytes / 1e6, $1 + $2, $3 / 1024 }' "$scratch/time"
  done
done
