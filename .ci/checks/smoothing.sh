# The smoothing samples with the published tool.
quietly() { "$OAV" "$@" >"$SCRATCH/log" 2>&1 || { cat "$SCRATCH/log"; exit 1; }; }

quietly smooth samples/smoothing/grid.json --out "$SCRATCH/grid"
test -s "$SCRATCH/grid/smoothed.nc"
quietly smooth samples/smoothing/stations.json --out "$SCRATCH/stations"
test "$(wc -l <"$SCRATCH/stations/smoothed.csv")" -eq 301
for figure in 1 3; do
  quietly study "samples/papers/thompson-$figure.json" --out "$SCRATCH/figure-$figure"
  grep -q '<svg' "$SCRATCH/figure-$figure/report.html"
done
