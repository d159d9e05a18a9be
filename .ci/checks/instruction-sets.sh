# The kernels' own tests again, on the AVX2 path and on the portable path.
for switch in DOTNET_EnableAVX512 DOTNET_EnableAVX2; do
  dotnet test tests/Oav.Tests --no-build --environment "$switch=0" --filter 'DenseTests|AreaIntegralTests|IterativeSolverTests' >"$SCRATCH/log" || { cat "$SCRATCH/log"; exit 1; }
  echo "  $switch=0: $(grep -oE 'Passed: +[0-9]+' "$SCRATCH/log")"
done
