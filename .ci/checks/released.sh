# Plugins, programs, flags and stored files from each release still work.
if [ -z "$REFERENCE" ]; then echo "skipped: no kits of releases"; exit 77; fi
.ci/install python3
status=0
for kit in "$REFERENCE"/released/*/; do
  release=$(basename "$kit")
  "${kit}check" "$OAV" "$PWD" --library | sed "s/^/  of release $release, /" || status=1
done
exit "$status"
