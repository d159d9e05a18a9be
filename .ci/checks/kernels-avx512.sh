# The kernels on the AVX-512 path, which the tests take only where the processor has it.
if ! grep -qsw avx512f /proc/cpuinfo; then echo "skipped: the processor has no AVX-512"; exit 77; fi
DOTNET_EnableAVX512=1 bash -euo pipefail .ci/checks/kernels/test.sh
