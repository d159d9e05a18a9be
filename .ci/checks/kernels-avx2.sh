# The kernels on the AVX2 path.
if ! grep -qsw avx2 /proc/cpuinfo; then echo "skipped: the processor has no AVX2"; exit 77; fi
DOTNET_EnableAVX512=0 bash -euo pipefail .ci/checks/kernels/test.sh
