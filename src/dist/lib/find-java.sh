# shellcheck shell=sh
# find_java sets $java to a Java 25 or later, or says how to get one and exits.

# Reads the JDK's "release" file, because asking java itself would cost a JVM start.
accept_jdk() {
  [ -x "$1/bin/java" ] && [ -r "$1/release" ] || return 1
  while IFS='="' read -r field _ version; do
    if [ "$field" = JAVA_VERSION ]; then
      [ "${version%%[!0-9]*}" -ge 25 ] 2>/dev/null || return 1
      java=$1/bin/java
      return 0
    fi
  done <"$1/release"
  return 1
}

find_java() {
  for jdk in "${JLESS_JAVA_HOME-}" "$@" "${JAVA_HOME-}" /usr/lib/jvm/* /usr/java/* /opt/java/* \
    /opt/*jdk* /Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME-}"/.sdkman/candidates/java/* "${HOME-}"/.jdks/* \
    "${HOME-}"/.local/share/mise/installs/java/* "${HOME-}"/.asdf/installs/java/*; do
    [ -n "$jdk" ] && accept_jdk "$jdk" && return 0
  done
  jdk=$(command -v java) && jdk=$(readlink -f "$jdk") && accept_jdk "${jdk%/bin/java}" && return 0
  echo "jless: needs Java 25. Install a JDK 25 (https://adoptium.net, or" \
    "'sdk install java 25-tem'), or set JLESS_JAVA_HOME to one." >&2
  exit 1
}
