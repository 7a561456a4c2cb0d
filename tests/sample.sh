#!/usr/bin/env bash
# Writes a small local repository with something to explain in it, and its settings, into a folder of its own.
set -euo pipefail
folder=${1:?usage: sample.sh FOLDER}
mkdir -p "$folder/repository"
cd "$folder/repository"

# artifact FOLDER KIB ORIGIN...: a jar and a POM. The origin '' is an install.
artifact() {
  local version=${1##*/} parent=${1%/*} origin
  local name=${parent##*/}-$version
  mkdir -p "$1"
  head -c "$(($2 * 1024))" /dev/zero >"$1/$name.jar"
  echo '<project/>' >"$1/$name.pom"
  for origin in "${@:3}"; do
    printf '%s.jar>%s=\n%s.pom>%s=\n' "$name" "$origin" "$name" "$origin"
  done >"$1/_remote.repositories"
}

# install PREFIX ARTIFACT KIB: a snapshot of org.acme, with the metadata that `mvn install` writes.
install() {
  local stamp ids="<groupId>org.acme</groupId><artifactId>$2</artifactId>"
  stamp="<lastUpdated>$(date -u +%Y%m%d%H%M%S)</lastUpdated>"
  artifact "$1/org/acme/$2/2.0-SNAPSHOT" "$3" ''
  echo "<metadata>$ids<versioning><versions><version>2.0-SNAPSHOT</version></versions>$stamp</versioning></metadata>" \
    >"$1/org/acme/$2/maven-metadata-local.xml"
  echo "<metadata>$ids<version>2.0-SNAPSHOT</version><versioning><snapshot><localCopy>true</localCopy></snapshot>$stamp</versioning></metadata>" \
    >"$1/org/acme/$2/2.0-SNAPSHOT/maven-metadata-local.xml"
}

artifact org/acme/widget/1.3 300 corp
artifact org/acme/gadget/3.1 900 corp nexus
artifact com/example/json/2.17 1500 corp
artifact com/example/logging/1.2 250 nexus
install . shop 400
install shop/fix/cart shop 410
install shop/fix/cart cart 120
install shop/fix/cart-2 shop 405

mkdir -p org/acme/widget/1.4
cat >org/acme/widget/1.4/widget-1.4.jar.lastUpdated <<END
#NOTE: This is a Maven Resolver internal implementation file, its format can be changed without prior notice.
https\\://repo.example.org/maven/.lastUpdated=$(date +%s)000
https\\://repo.example.org/maven/.error=
END

cat >../settings.xml <<'END'
<settings>
  <mirrors>
    <mirror>
      <id>corp</id>
      <mirrorOf>*</mirrorOf>
      <url>https://repo.example.org/maven</url>
    </mirror>
  </mirrors>
</settings>
END
