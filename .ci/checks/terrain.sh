# A terrain of 100 million cells: its means against a closed form, and the peak memory of the whole process.
.ci/install python3-netcdf4 time
/usr/bin/python3 -B .ci/checks/terrain/large.py
