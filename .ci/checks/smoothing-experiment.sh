# Thompson's experiment on real 500 hPa fields.
if [ -z "$REFERENCE" ]; then echo "skipped: no reference files"; exit 77; fi
.ci/install python3-netcdf4
/usr/bin/python3 .ci/checks/smoothing/experiment.py "$OAV" "$REFERENCE" "$SCRATCH"
