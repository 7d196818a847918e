# shellcheck shell=sh disable=SC2154
# Starts the JVM for the tree at $jless_home. Every process started here delays the first screen, so
# the usual path starts none. Variables are named jless_*, because assigning to any other name
# could change a variable that the user has exported.

# shellcheck source=find-java.sh
. "$jless_home/lib/find-java.sh"
# shellcheck source=cache.sh
. "$jless_home/lib/cache.sh"

# Sets $jless_java, preferring the tree's own runtime and then the JDK that made its start-up cache.
choose_java() {
  jless_trained_with=
  [ -r "$jless_home/lib/trained-with" ] && read -r jless_trained_with <"$jless_home/lib/trained-with"
  find_java "$jless_home/runtime" "$jless_trained_with"
}

# Saves the user's environment for the programs that jless starts. UserEnvironment.java reads it.
save_environment() {
  # This shell has dropped names such as a.b, and has set others such as PWD. Linux still has the
  # original. Only a command after -- can tell, because every other program is run by a shell too.
  unset JLESS_ENVIRON
  case " $* " in *" -- "*)
    jless_environ=$(exec 2>/dev/null base64 "/proc/$$/environ")
    # The kernel allows a variable 128 KiB.
    [ -z "$jless_environ" ] || [ ${#jless_environ} -gt 130000 ] || export JLESS_ENVIRON="$jless_environ"
    ;;
  esac
  # "=VALUE" stands for a variable that was set, and "" for one that was not.
  for jless_name in JAVA_TOOL_OPTIONS _JAVA_OPTIONS JDK_JAVA_OPTIONS LANGUAGE LC_ALL; do
    eval "export JLESS_SAVED_$jless_name=\"\${$jless_name+=\$$jless_name}\""
  done
}

# Whatever is changed here must be listed in save_environment.
prepare_environment() {
  # The JVM announces each of these on stderr, and they may not suit jless.
  unset JAVA_TOOL_OPTIONS _JAVA_OPTIONS JDK_JAVA_OPTIONS
  # The system's error messages become part of jless's, which are in English.
  unset LANGUAGE
  # The JVM takes the encoding of file names from the locale, which may be C or not installed.
  if [ -d /System/Library ]; then export LC_ALL=en_US.UTF-8; else export LC_ALL=C.UTF-8; fi
}

# The JVM loads all of a cache before it starts, so the viewer has a smaller one of its own. A wrong
# guess here costs only time.
is_plain_viewer() {
  case " $* " in *".yaml "* | *".yml "* | *" --yaml "* | *" --jq"*) return 1 ;; esac
  [ -t 1 ] && case ${1--} in -* | *[./]*) ;; *) [ -e "$1" ] ;; esac
}

launch() {
  choose_java
  save_environment "$@"
  prepare_environment
  if is_plain_viewer "$@"; then jless_aot=viewer.aot; else jless_aot=jless.aot; fi
  # Most of a diff's code runs once for each change, which is too seldom for the usual threshold.
  jless_tuning=
  [ "${1-}" = diff ] && jless_tuning=-XX:Tier3InvocationThreshold=200
  # With -jar, the JVM would open and check the jar before it runs the cached classes.
  set -- -cp "$jless_home/lib/jless.jar" jless.cli.Main "$@"
  find_cache && set -- "-XX:AOTCache=$jless_cache/$jless_aot" "$@"
  # The JVM ignores TMPDIR, and zstd's native library is unpacked into the JVM's temporary folder.
  [ -d "${TMPDIR-}" ] && set -- "-Djava.io.tmpdir=$TMPDIR" "$@"
  set -f # JLESS_JAVA_OPTS is split into words, but a * in it is not a glob.
  # shellcheck disable=SC2086
  exec "$jless_java" "@$jless_home/lib/jvm.options" $jless_tuning ${JLESS_JAVA_OPTS-} "$@"
}
