# shellcheck shell=sh disable=SC2154,SC3013
# Finds a start-up cache that was made from the jars in $jless_home/lib by the JDK of $jless_java.
#
# Before 25.0.4 the JVM does not notice that a jar has changed, and runs the old classes from the
# cache. So a cache has a folder of stamps beside it: an empty file for each file that it was made
# from, with the same name and modification time. The shell compares those without a process.

# each_cache_input COMMAND ARGUMENT: runs COMMAND ARGUMENT FILE for each such file, until one fails.
each_cache_input() {
  for jless_input in "$jless_home"/lib/*.jar "$jless_home"/lib/build-* "${jless_java%/bin/java}/release"; do
    [ ! -e "$jless_input" ] || "$1" "$2" "$jless_input" || return 1
  done
}

has_stamp() {
  jless_stamp=$1/stamps/${2##*/}
  [ -e "$jless_stamp" ] && ! [ "$jless_stamp" -nt "$2" ] && ! [ "$jless_stamp" -ot "$2" ]
}

accept_cache() {
  [ -f "$1/jless.aot" ] && each_cache_input has_stamp "$1" && jless_cache=$1
}

# Sets $jless_caches to the user's folder of caches, and fails if the user has none.
find_user_caches() {
  case ${XDG_CACHE_HOME-} in
  /*) jless_caches=$XDG_CACHE_HOME/jless ;;
  *) [ -n "${HOME-}" ] && jless_caches=$HOME/.cache/jless ;;
  esac
}

# Sets $jless_cache to the folder of a cache. If there is none, it fails, and has one made for the next start.
find_cache() {
  accept_cache "$jless_home/lib" && return 0
  find_user_caches || return 1
  for jless_folder in "$jless_caches"/*; do
    # A cache is code, so root must not run one that belongs to the user of sudo.
    # shellcheck disable=SC3067
    [ "$jless_folder/lib" -ef "$jless_home/lib" ] && [ -O "$jless_folder" ] &&
      accept_cache "$jless_folder" && return 0
  done
  # A tree with no build-* file is still being assembled.
  for jless_build in "$jless_home"/lib/build-*; do
    # The subshell ends at once, so that the JVM does not inherit a child.
    [ -e "$jless_build" ] && ("$jless_home/lib/train-for-user" </dev/null >/dev/null 2>&1 &)
  done
  return 1
}
