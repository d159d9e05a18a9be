# Cross-validation of a sample in folds, with the published tool.
"$OAV" cross-validate samples/estimators/drift.json --folds 10 --out "$SCRATCH/folds" --no-report >/dev/null
test -s "$SCRATCH/folds/scores.csv"
