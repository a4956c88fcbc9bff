# shellcheck shell=sh
# Sourced by the scripts in bin/.

# Flags for a program that starts, does a little and ends.
# shellcheck disable=SC2034
QUICK_START='-XX:TieredStopAtLevel=1 -XX:-UsePerfData -Xshare:auto -Xlog:disable'

# For a server. With less inlining, and only for what is really hot, the compiler takes less of the
# processor from the first clients, and the code is no slower.
# shellcheck disable=SC2034
SERVER='-XX:MaxInlineLevel=5 -XX:FreqInlineSize=80 -XX:InlineSmallCode=1000
  -XX:Tier4InvocationThreshold=15000 -XX:Tier4MinInvocationThreshold=2000 -XX:Tier4CompileThreshold=40000
  -Xlog:cds*=off'

# Sets $java.
find_java() {
  if [ -n "${JAVA_HOME:-}" ]; then
    java=$JAVA_HOME/bin/java
    if [ ! -x "$java" ]; then
      echo "${0##*/}: JAVA_HOME is $JAVA_HOME, which has no bin/java. Point it at Java 17 or later, or unset it." >&2
      exit 1
    fi
  elif ! java=$(command -v java); then
    echo "${0##*/}: Java was not found. Install Java 17 or later, or set JAVA_HOME." >&2
    exit 1
  fi
}

# run_java FLAGS ARGUMENT...: becomes the JVM. JAVA_OPTS, then BATON_OPTS, override FLAGS.
run_java() {
  find_java
  flags=$1
  shift
  set -f

  # The JVM refuses two collectors, and an initial heap above the maximum.
  collector=-XX:+UseSerialGC
  heap=-Xms64m
  for option in ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-} ${JAVA_OPTS:-} ${BATON_OPTS:-}; do
    case $option in
      -XX:[+-]Use*GC) collector= ;;
      -Xm[snx]* | -XX:*HeapSize=* | -XX:*RAM*=*) heap= ;;
      @* | -XX:Flags=* | -XX:VMOptionsFile=*) collector='' heap='' ;;
    esac
  done

  # SQLite and JLine load native code, and Felix uses Unsafe; newer JVMs warn of both unless told.
  # shellcheck disable=SC2086
  exec "$java" $collector $heap -Dfile.encoding=UTF-8 -Djdk.console=java.base \
    --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow \
    $flags ${JAVA_OPTS:-} ${BATON_OPTS:-} "$@"
}

# run_launcher PACKAGE FLAGS COMMAND ARGUMENT...: runs a command of the baton program.
run_launcher() {
  package=$1 flags=$2
  shift 2
  run_framework "$package" "$flags" io.baton.framework.Main "$@"
}

# run_framework PACKAGE FLAGS ARGUMENT...: runs the JVM on the launcher's class path.
run_framework() {
  package=$1 flags=$2
  shift 2
  run_java "$flags" --add-opens=java.base/java.net=ALL-UNNAMED --add-opens=java.base/sun.nio.ch=ALL-UNNAMED \
    "-Dbaton.home=$package" -cp "$package/lib/*:$package/lib/terminal/*" "$@"
}

# run_client PACKAGE FLAGS CLASS ARGUMENT...: runs a client program. The bundles are for -id.
run_client() {
  package=$1 flags=$2
  shift 2
  run_java "$flags" "-Dbaton.home=$package" \
    -cp "$package/lib/client/*:$package/lib/terminal/*:$package/lib/bundles/*" "$@"
}
