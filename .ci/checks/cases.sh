# The published tool against the independently computed cases.
if [ -z "$REFERENCE" ]; then echo "skipped: no reference cases"; exit 77; fi
command -v python3 >/dev/null || .ci/install python3
python3 "$REFERENCE/check-cases" "$OAV" | sed 's/^/  of the cases, /'
