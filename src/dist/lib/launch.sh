# shellcheck shell=sh disable=SC2154
# Finds $java for the tree at $jless_home, and readies the environment for it.
# shellcheck source=find-java.sh
. "$jless_home/lib/find-java.sh"
trained_with=
[ -r "$jless_home/lib/trained-with" ] && read -r trained_with <"$jless_home/lib/trained-with"
find_java "$jless_home/runtime" "$trained_with"

# What is changed here is put back for the programs that jless starts.
# The JVM announces each of these on stderr, and they may not suit it.
for name in JAVA_TOOL_OPTIONS _JAVA_OPTIONS JDK_JAVA_OPTIONS; do
  eval "[ -z \"\${$name+set}\" ] || export JLESS_SAVED_$name=\"\$$name\""
  unset "$name"
done
# It takes the encoding of file names from the locale, which may be C or not installed.
export JLESS_SAVED_LC_ALL="${LC_ALL-}"
if [ -d /System/Library ]; then export LC_ALL=en_US.UTF-8; else export LC_ALL=C.UTF-8; fi
