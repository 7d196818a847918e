# shellcheck shell=sh
# find_java [JDK...] sets $jless_java to a Java 25 or later, or says how to get one and exits.

# Reads the JDK's "release" file, because asking java itself would cost a JVM start.
accept_jdk() {
  [ -n "$1" ] && [ -x "$1/bin/java" ] && [ -r "$1/release" ] || return 1
  while IFS='="' read -r jless_field jless_quote jless_version; do
    if [ "$jless_field" = JAVA_VERSION ]; then
      jless_version=$jless_quote$jless_version
      [ "${jless_version%%[!0-9]*}" -ge 25 ] 2>/dev/null || return 1
      jless_java=$1/bin/java
      return 0
    fi
  done <"$1/release"
  return 1
}

accept_first_jdk() {
  for jless_jdk; do
    accept_jdk "$jless_jdk" && return 0
  done
  return 1
}

find_java() {
  # Two lists, so that the globs are expanded only when they are needed.
  accept_first_jdk "${JLESS_JAVA_HOME-}" "$@" "${JAVA_HOME-}" && return 0
  accept_first_jdk /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home \
    "${HOME-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    /usr/local/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME-}"/.sdkman/candidates/java/* "${HOME-}"/.jdks/* \
    "${HOME-}"/.local/share/mise/installs/java/* "${HOME-}"/.asdf/installs/java/* && return 0
  jless_jdk=$(command -v java) && jless_jdk=$(readlink -f "$jless_jdk") &&
    accept_jdk "${jless_jdk%/bin/java}" && return 0
  echo "jless: needs Java 25. Install a JDK 25 (https://adoptium.net, or" \
    "'sdk install java 25-tem'), or set JLESS_JAVA_HOME to one." >&2
  exit 1
}
