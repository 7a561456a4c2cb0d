#!/usr/bin/env bash
# Makes a tarball and a .deb of a finished static build. Both need nothing but the C library. `./dev package` calls this.
set -euo pipefail
umask 022
build=${1:?usage: package.sh BUILD OUTPUT}
output=${2:?usage: package.sh BUILD OUTPUT}
stage=$build/stage
program=$stage/usr/bin/m2doctor
documents=$stage/usr/share/doc/m2doctor

# The shared libraries that had no static form. The program looks for them in ../lib/m2doctor.
carry_libraries() {
  ldd "$program" | awk '$2 == "=>" && $1 !~ /^lib(c|m|dl|pthread|rt)\.so/ { print $3 }' | while read -r library; do
    install -D -m 644 -t "$stage/usr/lib/m2doctor" "$library"
  done
}

# Their licences ask that a notice goes with each copy.
add_notices() {
  local package
  for package in libboost-program-options-dev libfmt-dev libhiredis-dev libminizip-dev libpugixml-dev libsqlite3-dev \
    libssl-dev libutf8proc-dev nlohmann-json3-dev zlib1g-dev; do
    if [[ -f /usr/share/doc/$package/copyright ]]; then
      install -D -m 644 "/usr/share/doc/$package/copyright" "$documents/notices/${package%-dev}"
    else
      echo "package.sh: this system has no copyright notice of $package to include" >&2
    fi
  done
}

make_tarball() {
  local name
  name=m2doctor-$version-linux-$(uname -m)
  tar -C "$stage" --owner=0 --group=0 --sort=name --transform "s,^usr,$name," -czf "$output/$name.tar.gz" usr
  echo "$output/$name.tar.gz"
}

make_deb() {
  local architecture glibc
  architecture=$(dpkg --print-architecture)
  glibc=$(find "$stage/usr" -path '*/share' -prune -o -type f -exec objdump -T {} + |
    grep -o 'GLIBC_[0-9][0-9.]*' | sort -V | tail -n 1)
  mkdir "$stage/DEBIAN"
  cat >"$stage/DEBIAN/control" <<END
Package: m2doctor
Version: $version
Architecture: $architecture
Maintainer: The m2doctor project
Installed-Size: $(du -sk "$stage/usr" | cut -f 1)
Depends: libc6 (>= ${glibc#GLIBC_})
Suggests: git
Section: java
Priority: optional
Description: look into, explain and clean Maven's local repository
 It says why Maven will or will not fetch something, and removes just what is
 no longer needed, with undo. It needs no JVM.
END
  dpkg-deb --root-owner-group --build "$stage" "$output/m2doctor_${version}_$architecture.deb" >/dev/null
  echo "$output/m2doctor_${version}_$architecture.deb"
}

rm -rf "$stage"
mkdir -p "$output"
meson install -C "$build" --destdir "$stage" --strip --quiet --no-rebuild
version=$("$program" --version | cut -d ' ' -f 2)
find "$stage/usr/share/man" -type f -exec gzip -9n {} +
install -D -m 644 -t "$documents" "$(dirname "$0")/../README.md"
carry_libraries
add_notices
make_tarball
if command -v dpkg-deb >/dev/null; then make_deb; else echo "package.sh: no dpkg-deb here, so no .deb" >&2; fi
