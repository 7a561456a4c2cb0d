#!/usr/bin/env bash
# Writes a small local repository with a few problems in it, and its settings, into FOLDER. With PROJECT, it also writes
# a project there, and the log of its failed build. The examples in the README and the manual run on this sample.
set -euo pipefail
folder=${1:?usage: sample.sh FOLDER [PROJECT]}
project=${2:-}
mirror=${SAMPLE_MIRROR:-https://repo.example.org/maven}

# number BYTES VALUE: little-endian, as escapes for printf.
number() {
  local i
  for ((i = 0; i < $1; i++)); do printf '\\x%02x' $((($2 >> 8 * i) & 255)); done
}

# jar FILE KIB [ENTRY TEXT]: a valid archive of that size. Its one entry is padded with spaces.
jar() {
  local entry=${3:-data} crc header
  local size=$(($2 * 1024 - 98 - 2 * ${#entry}))
  printf '%-*s' "$size" "${4:-}" >"$1.entry"
  crc=$(gzip -1 <"$1.entry" | tail -c 8 | od -An -N4 -to1) # gzip ends with the CRC that a zip entry needs.
  header=$(number 8 10 && number 2 33 && printf '%s' "${crc// /\\0}" && number 4 "$size" && number 4 "$size" && number 4 ${#entry})
  {
    printf 'PK\3\4%b%s' "$header" "$entry"
    cat "$1.entry"
    printf 'PK\1\2\12\0%b%s' "$header$(number 7 0 && number 7 0)" "$entry"
    printf 'PK\5\6\0\0\0\0\1\0\1\0%b' "$(number 4 $((46 + ${#entry})) && number 6 $((30 + ${#entry} + size)))"
  } >"$1"
  rm "$1.entry"
}

# ids GROUP:ARTIFACT:VERSION
ids() {
  local rest=${1#*:}
  echo "<groupId>${1%%:*}</groupId><artifactId>${rest%:*}</artifactId><version>${1##*:}</version>"
}

# pom COORDINATE DEPENDENCIES [MORE]
pom() {
  local each
  echo "<project><modelVersion>4.0.0</modelVersion>$(ids "$1")<dependencies>"
  for each in $2; do echo "<dependency>$(ids "$each")</dependency>"; done
  echo "</dependencies>${3:-}</project>"
}

# artifact PREFIX COORDINATE KIB IDS [DEPENDENCY...]: a jar and a POM from those repository ids. No id is an install.
# Sets `base` to the path of both files without the extension.
artifact() {
  local group id version origin origins
  IFS=: read -r group id version <<<"$2"
  read -ra origins <<<"$4"
  base=$folder/repository/$1/${group//.//}/$id/$version/$id-$version
  mkdir -p "${base%/*}"
  jar "$base.jar" "$3"
  pom "$2" "${*:5}" >"$base.pom"
  for origin in "${origins[@]:-}"; do
    printf '%s.jar>%s=\n%s.pom>%s=\n' "$id-$version" "$origin" "$id-$version" "$origin"
  done >"${base%/*}/_remote.repositories"
}

# After a change to the last artifact's jar. A jar that is newer than its tracking file would not pass as a download.
finish_download() { touch "${base%/*}/_remote.repositories"; }

# install PREFIX ARTIFACT KIB: a snapshot of org.acme, with the metadata that `mvn install` writes.
install() {
  local updated names="<groupId>org.acme</groupId><artifactId>$2</artifactId>"
  updated="<lastUpdated>$(date -u +%Y%m%d%H%M%S)</lastUpdated>"
  artifact "$1" "org.acme:$2:2.0-SNAPSHOT" "$3" ''
  echo "<metadata>$names<versioning><versions><version>2.0-SNAPSHOT</version></versions>$updated</versioning></metadata>" \
    >"${base%/*/*}/maven-metadata-local.xml"
  echo "<metadata>$names<version>2.0-SNAPSHOT</version><versioning><snapshot><localCopy>true</localCopy></snapshot>$updated</versioning></metadata>" \
    >"${base%/*}/maven-metadata-local.xml"
}

# plugin NAME VERSION GOAL [MORE]: one of Maven's plugins, with a descriptor but no code.
plugin() {
  local coordinate=org.apache.maven.plugins:maven-$1-plugin:$2
  artifact . "$coordinate" 1 corp
  jar "$base.jar" 60 META-INF/maven/plugin.xml \
    "<plugin>$(ids "$coordinate")<goalPrefix>$1</goalPrefix><mojos><mojo><goal>$3</goal>${4:-}</mojo></mojos></plugin>"
  finish_download
  plugins+="<plugin>$(ids "$coordinate")</plugin>"
}

artifact . org.acme:widget:1.2 280 corp
artifact . org.acme:widget:1.3 300 corp com.example:json:2.17
artifact . org.acme:gadget:3.1 900 'corp nexus' com.example:json:2.17
artifact . com.example:json:2.17 1500 corp
artifact . com.example:logging:1.2 250 nexus
artifact . com.example:yaml:4.0 200 corp
truncate -s 64K "$base.jar" # An interrupted download.
finish_download
install . shop 400
install shop/fix/cart shop 410
install shop/fix/cart cart 120
install shop/fix/cart-2 shop 405
plugins=
plugin resources 3.3.1 resources
plugin compiler 3.13.0 compile '<requiresDependencyResolution>compile</requiresDependencyResolution>'

# The mirror did not have widget 1.4 when Maven last tried to download it.
mkdir -p "$folder/repository/org/acme/widget/1.4"
for extension in jar pom; do
  cat >"$folder/repository/org/acme/widget/1.4/widget-1.4.$extension.lastUpdated" <<END
#NOTE: This is a Maven Resolver internal implementation file, its format can be changed without prior notice.
${mirror//:/\\:}/.lastUpdated=$(date +%s)000
${mirror//:/\\:}/.error=
END
done

cat >"$folder/settings.xml" <<END
<settings>
  <mirrors>
    <mirror>
      <id>corp</id>
      <mirrorOf>*</mirrorOf>
      <url>$mirror</url>
    </mirror>
  </mirrors>
</settings>
END

[[ $project ]] || exit 0
mkdir -p "$project"
pom org.acme:shop:2.0-SNAPSHOT 'org.acme:gadget:3.1 org.acme:widget:1.4' "<build><plugins>$plugins</plugins></build>" \
  >"$project/pom.xml"
# What Maven 3.9.16 prints for that project. tests/maven/test_manual_examples.py checks it.
cat >"$project/build.log" <<END
[ERROR] Failed to execute goal on project shop: Could not resolve dependencies for project org.acme:shop:jar:2.0-SNAPSHOT
[ERROR] dependency: org.acme:widget:jar:1.4 (compile)
[ERROR] 	org.acme:widget:jar:1.4 was not found in $mirror during a previous attempt. This failure was cached in the local repository and resolution is not reattempted until the update interval of corp has elapsed or updates are forced
END
