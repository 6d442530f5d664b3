# shellcheck shell=bash disable=SC2154
# What the downloads are built against: Debian's packages, unpacked into
# build-package/ and not installed. prepare_SYSTEM writes Meson's cross file.

libraries=$root/build-package/libraries
lib=usr/lib/x86_64-linux-gnu

# Debian 12 has the oldest system libraries that an official GIMP 3 is built on.
from_bookworm=(libc6{,-dev} linux-libc-dev libgcc-12-dev libgcc-s1 libglib2.0-{0,dev}
  libgtk-3-{0,dev} libcairo2{,-dev} libgdk-pixbuf-2.0-{0,dev} lib{pango1.0,harfbuzz,atk1.0}-dev)
from_trixie=(libgimp-3.0-{0,dev} libgegl-{0.4-0t64,dev} libbabl-{0.1-0,dev} libgexiv2-dev)
for_windows=(mingw-w64-{common,ucrt64-dev} gcc-mingw-w64-ucrt64)

# Each library's name, and the DLL that has it in GIMP for Windows.
declare -A dlls=([gtk-3]=libgtk-3-0 [gdk-3]=libgdk-3-0 [cairo]=libcairo-2)
for name in gimp{,ui,base,color,widgets}-3.0 gegl-0.4 babl-0.1 {glib,gobject,gio,gmodule,gdk_pixbuf}-2.0; do
  dlls[$name]=lib$name-0
done

# SUITE PACKAGE...
unpack() {
  local apt=$work/apt-$1 package mark=$libraries/.$2 mirror
  [[ ! -e $mark ]] || return 0
  echo "Fetching libraries from Debian $1"
  mkdir -p "$apt/lists/partial" "$libraries"
  mirror=$(debian_mirror)
  echo "deb [arch=amd64] $mirror $1 main" >"$apt/sources.list"
  local options=(-qq -o "Dir::Etc::SourceList=$apt/sources.list" -o Dir::Etc::SourceParts=-
    -o "Dir::State::Lists=$apt/lists" -o Dir::State::Status=/dev/null -o "Dir::Cache=$apt"
    -o APT::Architecture=amd64 -o "APT::Sandbox::User=$(id -un)" -o Acquire::Retries=5)
  apt-get "${options[@]}" update
  (cd "$apt" && apt-get "${options[@]}" download "${@:2}")
  for package in "$apt"/*.deb; do
    dpkg-deb -x "$package" "$libraries"
    rm "$package"
  done
  touch "$mark"
}

# SYSTEM COMPILER-FLAGS INCLUDE-FLAGS LIBRARY-FLAGS
describe() {
  local folder=$libraries/$1 name includes=
  for name in glib-2.0 gtk-3.0 cairo gdk-pixbuf-2.0 pango-1.0 harfbuzz atk-1.0 gimp-3.0 \
    gegl-0.4 babl-0.1; do
    includes+=" -isystem '$libraries/usr/include/$name'"
  done
  # The linker leaves out what is not used, so each can name them all.
  for name in glib-2.0 gmodule-no-export-2.0 gegl-0.4 gimp-3.0 gimpui-3.0; do
    printf '%s\n' prefix=/usr pluginsdir=/usr/lib gimplibdir=/usr/lib "Name: $name" Description: \
      'Version: 3.0' "Cflags: $3$includes" "Libs: $4 $(printf -- '-l%s ' "${!dlls[@]}")" \
      >"$folder/$name.pc"
  done
  cat >"$folder.ini" <<END
[binaries]
c = ['clang', $2]
c_ld = 'lld'
ar = 'llvm-ar'
pkgconfig = 'pkg-config'
[built-in options]
c_link_args = ['-s']
[properties]
pkg_config_libdir = ['$folder']
needs_exe_wrapper = true
[host_machine]
system = '$1'
cpu_family = 'x86_64'
cpu = 'x86_64'
endian = 'little'
END
}

prepare_linux() {
  unpack bookworm "${from_bookworm[@]}"
  unpack trixie "${from_trixie[@]}"
  mkdir -p "$libraries/linux"
  ln -sfr "$libraries/lib/x86_64-linux-gnu/ld-linux-x86-64.so.2" "$libraries/lib64"
  describe linux "'--target=x86_64-linux-gnu', '--sysroot=$libraries'" \
    "-isystem '$libraries/$lib/glib-2.0/include'" "-L'$libraries/$lib' -Wl,--allow-shlib-undefined"
}

# NAME DLL, with a symbol on each line of the input.
make_import_library() {
  { printf '%s\n' "LIBRARY $2.dll" EXPORTS && cat; } >"$work/symbols.def"
  llvm-dlltool -m i386:x86-64 -d "$work/symbols.def" -l "$libraries/windows/lib$1.a"
}

prepare_windows() {
  local folder=$libraries/windows name mingw=x86_64-w64-mingw32ucrt gcc
  unpack bookworm "${from_bookworm[@]}"
  unpack trixie "${from_trixie[@]}"
  unpack trixie "${for_windows[@]}"
  mkdir -p "$folder"
  for name in "${!dlls[@]}"; do
    llvm-nm -D --defined-only "$libraries/$lib/lib$name.so" |
      awk '{ sub(/@.*/, "", $3); print $3, $2 == "T" ? "" : "DATA" }' |
      make_import_library "$name" "${dlls[$name]}"
  done
  cp "$root/packaging/windows/libintl.h" "$folder"
  grep -o 'libintl_\w*' "$folder/libintl.h" | sort -u | make_import_library intl libintl-8
  sed -Ef "$root/packaging/windows/glibconfig.sed" "$libraries/$lib/glib-2.0/include/glibconfig.h" \
    >"$folder/glibconfig.h"
  ln -sfn ../usr/include/gexiv2 "$folder/gexiv2"

  gcc=$(find "$libraries/usr/lib/gcc/$mingw" -name libgcc.a -printf %h -quit)
  describe windows "'--target=x86_64-w64-mingw32', '--sysroot=$libraries/usr/$mingw', \
'-Qunused-arguments', '-static', '-L$gcc', '-B$gcc'" "-isystem '$folder'" "-L'$folder' -lintl"
}
