# Public NetCDF files against Python's netCDF4, and grids made from real data.
if [ -z "$REFERENCE" ]; then echo "skipped: no reference files"; exit 77; fi
.ci/install python3-netcdf4
/usr/bin/python3 -B .ci/checks/grids/read_public.py
/usr/bin/python3 -B .ci/checks/grids/benchmark.py
/usr/bin/python3 -B .ci/checks/grids/gfs.py
