# shellcheck shell=sh disable=SC2154
# Builds $jless_root/target/app if it is missing or older than its sources.

# Globs, not find: starting a process here would delay every first screen.
# shellcheck disable=SC3013
is_built() {
  jless_stamp=$jless_root/target/app/built
  [ -f "$jless_stamp" ] || return 1
  for jless_file in "$jless_root/pom.xml" "$jless_root"/keymaps/* "$jless_root"/src/main/java/jless/*/* \
    "$jless_root"/src/main/java/jless/*/*/* \
    "$jless_root"/src/main/resources/* "$jless_root"/src/main/resources/*/* \
    "$jless_root"/src/dist/*/*; do
    [ "$jless_file" -nt "$jless_stamp" ] && return 1
  done
  return 0
}

build() {
  # shellcheck source=../dist/lib/find-java.sh
  . "$jless_root/src/dist/lib/find-java.sh"
  find_java
  command -v mvn >/dev/null || {
    echo "jless: building needs Maven (mvn); see https://maven.apache.org/install.html" >&2
    exit 1
  }
  mkdir -p "$jless_root/target" || exit 1
  # One build at a time. The lock names its owner, so one that was killed does not block the rest.
  jless_lock=$jless_root/target/build.lock
  until ln -s "$$" "$jless_lock" 2>/dev/null; do
    kill -0 "$(readlink "$jless_lock")" 2>/dev/null && sleep 1 || rm -f "$jless_lock" || exit 1
  done
  if ! is_built; then
    echo "jless: building, which takes a minute the first time..." >&2
    JAVA_HOME=${jless_java%/bin/java} mvn -B -f "$jless_root/pom.xml" -Dmaven.test.skip package \
      </dev/null >"$jless_root/target/build.log" 2>&1 || {
      grep -m 10 '^\[ERROR\]' "$jless_root/target/build.log" >&2
      echo "jless: the build failed; see $jless_root/target/build.log" >&2
      rm -f "$jless_lock"
      exit 1
    }
  fi
  rm -f "$jless_lock"
}

is_built || build
