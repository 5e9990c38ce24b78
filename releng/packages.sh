# For other scripts to source.

# Installs the Debian package behind each COMMAND:PACKAGE or LIBRARY.so:PACKAGE that is missing.
need() {
  local pair missing=() as_root=()
  for pair in "$@"; do
    case $pair in
      *.so:*) /sbin/ldconfig -p | grep "${pair%%:*}" >/dev/null ;;
      *) command -v "${pair%%:*}" >/dev/null ;;
    esac || missing+=("${pair#*:}")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  [ "$(id -u)" = 0 ] || as_root=(sudo -n)
  if ! { command -v apt-get >/dev/null && ${as_root[@]+"${as_root[@]}"} sh -c \
    'apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@"' sh "${missing[@]}" >&2; }; then
    echo "$0: please install these Debian packages, or their equivalents: ${missing[*]}" >&2
    exit 2
  fi
}

# Prints a folder that holds these Maven artifacts, and fetches them the first time: tools NAME ARTIFACT...
tools() {
  local folder=${BACKPORCH_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/backporch}/$1 artifact
  shift
  if [ ! -d "$folder" ]; then
    for artifact in "$@"; do
      releng/mvn -B -q -N org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy \
        -Dartifact="$artifact" -DoutputDirectory="$folder.$$" >&2 || return
    done
    mv "$folder.$$" "$folder"
  fi
  echo "$folder"
}
