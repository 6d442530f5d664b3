# shellcheck shell=bash disable=SC2034
# What the scripts share. The variables are for them.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

operation_packages=(gcc libc6-dev meson ninja-build pkgconf gettext libgegl-dev)
# GIMP draws its icons with librsvg2-common, but does not depend on it.
plug_in_packages=(gimp libgimp2.0-dev librsvg2-common)
python_packages=(python3-numpy python3-scipy python3-opencv python3-pil
  python3-skimage tuxpaint-data librsvg2-bin procps)

# Debian's Python packages serve only Debian's own interpreter.
python=/usr/bin/python3

data_home=${XDG_DATA_HOME:-$HOME/.local/share}
user_module=$data_home/gegl-0.4/plug-ins/spanfill.so
user_locales=$data_home/spanfill/locale
case ${GIMP2_DIRECTORY:-} in
  '') gimp_profile=${XDG_CONFIG_HOME:-$HOME/.config}/GIMP/2.10 ;;
  /*) gimp_profile=$GIMP2_DIRECTORY ;;
  *) gimp_profile=$HOME/$GIMP2_DIRECTORY ;;
esac
user_plug_in=$gimp_profile/plug-ins/flood-fill/flood-fill

fail() {
  echo "${0##*/}: $*" >&2
  exit 1
}

# Prints the comment at the top of the running script.
usage() {
  sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$0"
}

is_debian_12() {
  grep -qsx 'VERSION_CODENAME=bookworm' /etc/os-release
}

# Installs those of the packages that are missing, on Debian 12.
install_packages() {
  local package missing=() as_root=()
  is_debian_12 || return 0
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  if ((EUID)); then
    command -v sudo >/dev/null ||
      fail "ask root to run: apt-get install ${missing[*]}"
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}"
  "${as_root[@]}" apt-get update -qq || echo 'Trying with the old package lists'
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null ||
    fail "could not install ${missing[*]}"
}

# Names all that is missing, of commands and of libraries written NAME.pc.
require() {
  local thing missing=()
  for thing; do
    if [[ $thing == *.pc ]]; then
      pkg-config --exists "${thing%.pc}" 2>/dev/null ||
        missing+=("the development files of ${thing%.pc};")
    else
      command -v "$thing" >/dev/null || missing+=("$thing;")
    fi
  done
  ((${#missing[@]} == 0)) || fail "please install: ${missing[*]} then run this again"
}

# Configures and compiles in a folder of the checkout, quietly unless it fails.
build() {
  local folder=$root/$1 log again=()
  shift
  require cc meson ninja pkg-config msgfmt gegl-0.4.pc
  echo "Building in $folder"
  [[ -f $folder/build.ninja ]] && again=(--reconfigure)
  log=$(meson setup "${again[@]}" "$@" "$folder" "$root" 2>&1 &&
    meson compile -C "$folder" 2>&1) || fail "the build failed:"$'\n'"$log"
}
