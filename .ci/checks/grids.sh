# Grids and NetCDF against ncdump and Python's netCDF4, and the samples of a grid and a first guess.
.ci/install netcdf-bin python3-netcdf4
for sample in samples/grid/*.json samples/first-guess/*.json; do
  "$OAV" run "$sample" --out "$SCRATCH/${sample//\//-}" >"$SCRATCH/log" 2>&1 || { cat "$SCRATCH/log"; exit 1; }
done
for grid in "$SCRATCH"/samples-*/*.nc; do ncdump -t "$grid" >/dev/null; done
/usr/bin/python3 -B .ci/checks/grids/written.py
/usr/bin/python3 -B .ci/checks/grids/read.py
