# shellcheck shell=bash disable=SC2034
# What the scripts share. The variables are for them.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

operation_packages=(gcc libc6-dev meson ninja-build pkgconf gettext libgegl-dev)
# GIMP draws its icons with librsvg2-common, but does not depend on it.
plug_in_packages=(gimp 'libgimp-3.0-dev|libgimp2.0-dev' librsvg2-common)
command_packages=(libvips-dev)
python_packages=(python3-numpy python3-scipy python3-opencv python3-pil procps)
drawing_packages=(python3-skimage tuxpaint-data librsvg2-bin)
build_tools=(cc meson ninja pkg-config msgfmt gegl-0.4.pc)
plug_in_tools=(gimp-console 'gimpui-3.0.pc|gimpui-2.0.pc')

# Debian's Python packages serve only Debian's own interpreter.
python=/usr/bin/python3

data_home=${XDG_DATA_HOME:-$HOME/.local/share}
user_module=$data_home/gegl-0.4/plug-ins/spanfill.so
user_locales=$data_home/spanfill/locale
user_command=$HOME/.local/bin/spanfill
user_manual=$data_home/man/man1/spanfill.1
plug_in_file=plug-ins/flood-fill/flood-fill

# Prints the profile folder of a series of GIMP, such as 2.10 or 3.0.
gimp_profile() {
  local variable=GIMP${1%%.*}_DIRECTORY
  case ${!variable:-} in
    '') echo "${XDG_CONFIG_HOME:-$HOME/.config}/GIMP/$1" ;;
    /*) echo "${!variable}" ;;
    *) echo "$HOME/${!variable}" ;;
  esac
}

fail() {
  echo "${0##*/}: $*" >&2
  exit 1
}

# Prints the comment at the top of the running script.
usage() {
  sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$0"
}

# Whether TEST holds for one of the alternatives, written A|B.
any_of() {
  local test=$1 choice choices
  IFS='|' read -ra choices <<<"$2"
  for choice in "${choices[@]}"; do
    ! "$test" "$choice" || return 0
  done
  return 1
}

is_installed() {
  [[ $(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null) == installed* ]]
}

# Installs those of the packages that are missing, where there is apt.
install_packages() {
  local package missing=() as_root=()
  command -v apt-get >/dev/null && command -v dpkg-query >/dev/null || return 0
  for package; do
    any_of is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  if ((EUID)); then
    command -v sudo >/dev/null ||
      fail "ask root to run: apt-get satisfy ${missing[*]@Q}"
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}"
  "${as_root[@]}" apt-get update -qq || echo 'Trying with the old package lists'
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get satisfy -y -qq --no-install-recommends "${missing[@]}" </dev/null ||
    fail "could not install ${missing[*]}"
}

is_present() {
  if [[ $1 == *.pc ]]; then
    pkg-config --exists "${1%.pc}" 2>/dev/null
  else
    command -v "$1" >/dev/null
  fi
}

# Names all that is missing, of commands and of libraries written NAME.pc.
require() {
  local thing missing=()
  for thing; do
    any_of is_present "$thing" && continue
    [[ $thing != *.pc ]] || thing="the development files of ${thing//.pc/}"
    missing+=("${thing//|/ or };")
  done
  ((${#missing[@]} == 0)) || fail "please install: ${missing[*]} then run this again"
}

# Configures and compiles in a folder of the checkout, quietly unless it fails.
build() {
  local folder=$root/$1 log again=()
  shift
  echo "Building in $folder"
  [[ -f $folder/build.ninja ]] && again=(--reconfigure)
  log=$(meson setup "${again[@]}" "$@" "$folder" "$root" 2>&1 &&
    meson compile -C "$folder" 2>&1) || fail "the build failed:"$'\n'"$log"
}

# Prints the address from which apt gets Debian's packages.
debian_mirror() {
  local mirror
  # shellcheck disable=SC2016
  local ask=(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian')
  [[ $("${ask[@]}") ]] || ((EUID)) || apt-get update -qq >&2 || true
  mirror=$("${ask[@]}" | sed -n 1p)
  [[ $mirror ]] || fail 'apt knows no Debian mirror'
  echo "$mirror"
}

# Prints a tar archive of the checkout as it is now.
pack_sources() {
  git -C "$root" ls-files -z --cached --others --exclude-standard |
    tar -C "$root" --null --ignore-failed-read --owner 0 --group 0 -T - -cf -
}
