# shellcheck shell=sh disable=SC2154
# Builds $root/target/app if it is missing or older than its sources.

# Globs, not find: starting a process here would delay every first screen.
# shellcheck disable=SC3013
is_built() {
  stamp=$root/target/app/built
  [ -f "$stamp" ] || return 1
  for file in "$root/pom.xml" "$root"/keymaps/* "$root"/src/main/java/jless/*/* \
    "$root"/src/main/java/jless/*/*/* \
    "$root"/src/main/resources/*/* "$root"/src/dist/*/*; do
    [ "$file" -nt "$stamp" ] && return 1
  done
  return 0
}

build() {
  # shellcheck source=../dist/lib/find-java.sh
  . "$root/src/dist/lib/find-java.sh"
  find_java
  command -v mvn >/dev/null || {
    echo "jless: building needs Maven (mvn); see https://maven.apache.org/install.html" >&2
    exit 1
  }
  mkdir -p "$root/target" || exit 1
  # One build at a time. The lock names its owner, so one that was killed does not block the rest.
  lock=$root/target/build.lock
  until ln -s "$$" "$lock" 2>/dev/null; do
    kill -0 "$(readlink "$lock")" 2>/dev/null && sleep 1 || rm -f "$lock" || exit 1
  done
  if ! is_built; then
    echo "jless: building, which takes a minute the first time..." >&2
    JAVA_HOME=${java%/bin/java} mvn -B -f "$root/pom.xml" -Dmaven.test.skip package \
      </dev/null >"$root/target/build.log" 2>&1 || {
      grep -m 10 '^\[ERROR\]' "$root/target/build.log" >&2
      echo "jless: the build failed; see $root/target/build.log" >&2
      rm -f "$lock"
      exit 1
    }
  fi
  rm -f "$lock"
}

is_built || build
