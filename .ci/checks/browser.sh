# Reports in Chromium, at desktop and phone widths: no console error, no request, no clipped or overlapping label, and names stay text.
.ci/install chromium fonts-dejavu-core python3

name='<img src="x" onerror="console.error(1)"><b>&amp;'
cp samples/gandin/observations.csv "$SCRATCH"
python3 - "$name" >"$SCRATCH/analysis.json" <<'PYTHON'
import json, sys
print(open("samples/gandin/analysis.json").read().replace('"area"', json.dumps(sys.argv[1])))
PYTHON

report() { "$OAV" "${@:2}" --out "$SCRATCH/$1" >"$SCRATCH/log" 2>&1 || { cat "$SCRATCH/log"; exit 1; }; }
report named run "$SCRATCH/analysis.json"
report series run samples/colorado/annual.json
report wind run samples/wind/analysis.json
report fit fit samples/wind/analysis.json
report average average samples/ireland/speed.csv --stations samples/ireland/stations.csv --over samples/ireland/ireland.geojson --compare
report validation cross-validate samples/ireland/analysis.json
report design design samples/colorado/design.json --add 3
report smoothing smooth samples/smoothing/grid.json
report curves study samples/papers/gandin-15-16.json
report contours study samples/papers/roads-4.json
python3 -B .ci/checks/browser/check.py "$SCRATCH" "$name"
