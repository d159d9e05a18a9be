# The fitting samples with the published tool.
quietly() { "$OAV" "$@" --no-report >"$SCRATCH/log" 2>&1 || { cat "$SCRATCH/log"; exit 1; }; }

for sample in samples/fitting/*.json; do
  quietly run "$sample" --out "$SCRATCH/run"
done
for threads in 1 3; do
  quietly fit samples/fitting/automatic.json --threads $threads --out "$SCRATCH/fit-$threads"
done
for file in statistics.json bins.csv ranking.csv; do
  cmp "$SCRATCH"/fit-{1,3}/$file
done
