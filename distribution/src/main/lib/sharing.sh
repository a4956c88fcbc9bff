# shellcheck shell=sh disable=SC2034,SC2154
# Class-data sharing for sqlrsh and the server. An archive fits only one JVM and one set of jars, so
# it is made on the user's machine, in the user's cache. A first run lists its classes and the next
# has them archived in the background, where a failure cannot change a run's output or exit code.

# choose_sharing PACKAGE sqlrsh|server typical|other: sets $sharing to a JVM option. Only typical runs are listed.
choose_sharing() {
  sharing=-Xshare:auto
  find_java
  cache=${XDG_CACHE_HOME:-${HOME:-/dev/null}/.cache}/baton
  # A JVM runs what is in an archive, so under sudo another user's cache will not do.
  { [ -d "$cache" ] || (umask 077 && mkdir -p "$cache"); } 2>/dev/null || return 0
  [ -n "$(find "$cache" -prune -user "$(id -u)" 2>/dev/null)" ] && [ -w "$cache" ] || return 0

  # shellcheck disable=SC2012
  fingerprint=$(ls -iLn "$java" "$1"/lib/*.jar "$1"/lib/client/* "$1"/lib/terminal/* "$1"/lib/bundles/* | cksum)
  base=$cache/$2-${fingerprint%% *}
  if [ -s "$base.jsa" ]; then
    sharing=-XX:SharedArchiveFile=$base.jsa
  elif [ -e "$base.jsa" ]; then
    return 0
  elif [ -s "$base.classes" ]; then
    # Empty, it keeps other runs from making the archive again, now or after a failure.
    touch "$base.jsa" 2>/dev/null || return 0
    (make_archive "$1" "$2" </dev/null >/dev/null 2>&1 &)
  elif [ "$3" = typical ]; then
    sharing=-XX:DumpLoadedClassList=$base.classes
  fi
}

make_archive() {
  find "$cache" -name "$2-*" -mtime +30 -exec rm -f {} +
  # Options meant for the running program, such as a log file or an agent, are not for this.
  unset JAVA_OPTS BATON_OPTS
  run=run_client
  [ "$2" = sqlrsh ] || run=run_framework
  ("$run" "$1" '-Xshare:dump' "-XX:SharedClassListFile=$base.classes" "-XX:SharedArchiveFile=$base.$$")
  mv -f "$base.$$" "$base.jsa"
  rm -f "$base.classes"
}
