# What api-diff, compatibility and speed share. They source it from the root of the checkout.
#
# A build is a folder of $work that holds jars/, named without versions, and a list of its exported
# packages. Callers may test these functions, which turns off set -e, so each step checks itself.

COPY=org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy
JAPICMP=com.github.siom79.japicmp:japicmp:0.24.2:jar:jar-with-dependencies

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 2' INT TERM

give_up() {
  printf '%s: %s\n' "${0##*/}" "$*" >&2
  exit 2
}

# joined SEPARATOR WORD...
joined() (
  IFS=$1
  shift
  echo "$*"
)

# fetch ARTIFACT: copies a jar to $work/tools.
fetch() {
  mvn -B -q -N "$COPY" -Dartifact="$1" -DoutputDirectory="$work/tools" >&2 ||
    give_up "$1 could not be fetched; see Maven's error above"
}

# tree_of REVISION
tree_of() {
  git rev-parse --quiet --verify "$1^{tree}" && return
  [ "$(git rev-parse --is-shallow-repository)" != true ] ||
    give_up "this shallow clone has no revision '$1'; run git fetch --unshallow"
  give_up "git knows no revision '$1'; check the name, or fetch the history that holds it"
}

# A scratch index takes in uncommitted and new files, and leaves the real one alone.
working_tree() (
  export GIT_INDEX_FILE="$work/index"
  git add --all && git write-tree
)

# collect BUILD SOURCES JAR...: makes a build of jars and the folder that they came from.
collect() (
  build=$work/$1 sources=$2
  shift 2
  mkdir -p "$build/jars" || exit
  for jar; do
    cp "$jar" "$build/jars/$(basename "$jar" | sed 's/-[0-9].*/.jar/')" || exit
  done
  {
    sed -n 's/^ *exports \([a-z0-9.]*\);.*/\1/p' "$sources"/*/src/main/java/module-info.java
    echo io.gcas.conformance # The kit has no descriptor to say so.
  } >"$build/packages"
)

# build BUILD TREE: builds a git tree in the build's tree/: only the jars, and without the linter.
build() (
  tree=$work/$1/tree
  mkdir -p "$tree" &&
    git archive "$2" | tar -xf - -C "$tree" &&
    git show "$2:pom.xml" | grep -v -e -Xplugin:ErrorProne >"$tree/pom.xml" &&
    mvn -B -q -f "$tree/pom.xml" package -Dmaven.test.skip -Dmaven.javadoc.skip \
      -Dmaven.source.skip -Dspotless.check.skip -Dassembly.skipAssembly \
      -Dlicense.skipAddThirdParty >&2 &&
    collect "$1" "$tree" "$tree"/*/target/*.jar
)

# compare_api OLD NEW: returns 1 if build NEW has lost something. Fetch $JAPICMP first.
compare_api() {
  old=$work/$1 new=$work/$2 lost=0
  if grep -vxFf "$new/packages" "$old/packages" | sed 's/^/No longer exported: /' | grep .; then
    lost=1
  fi
  if ! "${JAVA_HOME:+$JAVA_HOME/bin/}java" -jar "$work"/tools/japicmp-*.jar \
    --old "$(joined ';' "$old"/jars/*)" --old-classpath "$(joined : "$old"/jars/*)" \
    --new "$(joined ';' "$new"/jars/*)" --new-classpath "$(joined : "$new"/jars/*)" \
    --include "$(paste -s -d ';' "$old/packages")" --include-exclusively \
    --no-annotations --only-modified --report-only-filename \
    --error-on-binary-incompatibility --error-on-source-incompatibility 2>"$work/errors"; then
    # japicmp has one status for a verdict and for a failure of its own.
    grep -q 'There is at least one incompatibility' "$work/errors" ||
      give_up "$(cat "$work/errors")"
    sed -n 's/.*There is at least one incompatibility: //p' "$work/errors" | tr , '\n' |
      sed 's/^/Incompatible: /'
    lost=1
  fi
  return $lost
}
