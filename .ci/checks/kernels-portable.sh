# The kernels on the portable path.
DOTNET_EnableAVX2=0 bash -euo pipefail .ci/checks/kernels/test.sh
