"""Oav reads the values that netCDF4 reads.

A file is given as the first guess of a grid like its own. No station is in reach of a node, so the result is the file as Oav read it.
"""
import warnings

import netCDF4
import numpy as np
from tool import REFERENCE, SCRATCH, run

warnings.simplefilter("ignore")  # netCDF4 warns of the NaN that ERA-Interim gives as the fill value of integers.


def compare(path, variable, expected, times=(None,), **background):
    with netCDF4.Dataset(path) as file:
        lon, lat = (next(file[name][:] for name in file.variables if name.startswith(axis)) for axis in ("lon", "lat"))
    station = {"lon": (lon[len(lon) // 2] + lon[len(lon) // 2 - 1]) / 2, "lat": lat[len(lat) // 2], "value": 1}
    folder = run("read", {
        "background": {"type": "grid", "file": str(path), "variable": variable} | background,
        "statistics": {"correlation": {"type": "soar", "scale": 1}, "variance": 1, "observationError": {"variance": 1}},
        "domains": [{"type": "grid", "like": {"file": str(path), "variable": variable}}],
        "estimators": [{"type": "optimal", "radius": 0.001}],
    }, [station | ({"time": time} if time else {}) for time in times])
    with netCDF4.Dataset(folder / "grid.nc") as result:
        np.testing.assert_array_equal(result["lon"][:], lon)
        np.testing.assert_array_equal(result["lat"][:], lat)
        actual = result["estimate"][:].filled(np.nan)
    expected = np.ma.filled(expected.astype(float), np.nan).reshape(actual.shape)
    np.testing.assert_allclose(actual, expected, rtol=1e-13, atol=1e-12, err_msg=f"{path} {variable} {background}")


def dates(time):
    return [date.strftime("%Y-%m-%dT%H:%M") for date in np.atleast_1d(netCDF4.num2date(time[:], time.units, getattr(time, "calendar", "standard")))]


def made_up(form, kind, calendar, units, first, **storage):
    path = SCRATCH / "made-up.nc"
    with netCDF4.Dataset(path, "w", format=form) as file:
        for name, values in ("time", first + np.arange(3) * 7.25), ("level", [850, 500]), ("lat", [60, 55, 45, 40, 30]), ("lon", np.arange(7) * 5 + 250):
            file.createDimension(name, None if name == "time" else len(values))
            file.createVariable(name, "f8", name)[:] = values
        file["time"].setncatts({"units": units, "calendar": calendar})
        field = file.createVariable("field", kind, ("time", "level", "lat", "lon"), fill_value=99, **storage)
        stored = np.random.default_rng(1).integers(1, 90, (3, 2, 5, 7))
        stored[..., 0, :3] = 99, 98, 120
        field[:] = stored
        field.setncatts({f"note{i}": "So many attributes go to a heap." for i in range(12)})
        field.setncatts({"scale_factor": -0.25, "add_offset": 273.15, "missing_value": np.array(98, kind), "valid_max": np.array(110, kind)})
    with netCDF4.Dataset(path) as file:
        assert file["field"][:].mask.sum() == 18
        compare(path, "field", file["field"][:, 1], dates(file["time"]), level=500)


made_up("NETCDF3_CLASSIC", "i2", "standard", "days since 1500-01-01", 180_000)
made_up("NETCDF3_64BIT_OFFSET", "i1", "noleap", "days since 1850-01-01 06:00", 55_000)
made_up("NETCDF3_64BIT_DATA", "u8", "proleptic_gregorian", "days since 1500-01-01", 180_000)
made_up("NETCDF4", "i2", "360_day", "days since 1900-02-30", 36_065, zlib=True, shuffle=True, fletcher32=True, chunksizes=(2, 1, 3, 4))
made_up("NETCDF4_CLASSIC", "f8", "all_leap", "hours since 2000-01-01 00:00 -06:00", 100)
if not REFERENCE:
    raise SystemExit

files = REFERENCE / "files"
with netCDF4.Dataset(files / "hgt_djf.nc") as file:
    compare(file.filepath(), "z", file["z"][:], dates(file["time"]))
with netCDF4.Dataset(files / "eraint_uvz.nc") as file:
    for name, level in zip("zuv", range(3)):
        compare(file.filepath(), name, file[name][:, level], ["1999-01", "2004-07"], level=int(file["level"][level]))
for name in "uv":
    with netCDF4.Dataset(files / f"{name.upper()}500storm.cdf") as file:
        compare(file.filepath(), name, file[name][63], select={"timestep": 378})
for path in files / "GFS_test.nc", files / "era5_1995-07-14T12.nc":
    with netCDF4.Dataset(path) as file:
        for name, field in file.variables.items():
            if field.ndim == 4:
                level = len(name) % field.shape[1]
                value = float(file[field.dimensions[1]][level])
                compare(path, name, field[:, level], dates(file["time"]), level=value / 100 if "isobaric" in name else value)
            elif field.ndim > 1:
                compare(path, name, field[:], dates(file["time"]))
print("  every NetCDF file reads as it does in netCDF4")
