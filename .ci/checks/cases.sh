# The published tool against the independently computed cases.
if [ -z "$REFERENCE" ]; then echo "skipped: no reference cases"; exit; fi
command -v python3 >/dev/null || .ci/install python3
cases=()
for file in "$REFERENCE"/cases/*/analysis.json; do [[ $file == *wind-storm* ]] || cases+=("$(dirname "$file")"); done
python3 "$REFERENCE/check-cases" "$OAV" "${cases[@]}" | sed 's/^/  cases: /'
