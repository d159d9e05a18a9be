# The published tool on outlines as their authors saved them, against areas and means computed without it.
if [ -z "$REFERENCE" ]; then echo "skipped: no reference files"; exit 77; fi
command -v python3 >/dev/null || .ci/install python3
python3 tests/Oav.Tests/Outlines/countries.py "$OAV" "$REFERENCE" "$SCRATCH"
