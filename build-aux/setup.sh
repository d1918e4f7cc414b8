# shellcheck shell=bash
# What the scripts of this folder share: installing packages and configuring a build folder.
# All that it prints goes to standard error, so that a script's own output can be piped.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)

say() {
  printf '%s\n' "$*" >&2
}

# list_packages GROUP...
list_packages() {
  local group
  for group; do
    awk -v group="$group" '$1 == group { print $2 }' "$root/build-aux/packages"
  done
}

is_debian() {
  command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

# Names the packages that would give what a failed step lacked.
name_packages() {
  say "Swarf needs GTK 4.8, libadwaita 1.2, GLib 2.74 and Meson 1.0, or newer. Install what matches these Debian packages:"
  printf '%s\n' "${needed_packages[*]}" | fold -s -w 100 | sed 's/^/  /' >&2
}

# install_packages GROUP...
install_packages() {
  local package missing=() as_root=()
  mapfile -t needed_packages < <(list_packages "$@")

  if ! is_debian; then
    if ! command -v meson >/dev/null || ! pkg-config --exists gtk4 libadwaita-1 json-glib-1.0; then
      name_packages
      exit 1
    fi
    return
  fi

  for package in "${needed_packages[@]}"; do
    [[ $(dpkg-query -W -f '${db:Status-Status} ' "$package" 2>/dev/null) =~ (^| )installed ]] || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0

  if [ "$(id -u)" -ne 0 ]; then
    if ! command -v sudo >/dev/null; then
      say "Packages are missing, and there is no sudo. As root, run: apt-get install ${missing[*]}"
      exit 1
    fi
    as_root=(sudo)
  fi

  say "Installing ${missing[*]}"
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
  # One source that is out of reach need not matter; the install says if it does.
  "${apt[@]}" update >&2 || true
  if ! "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >&2; then
    name_packages
    exit 1
  fi
}

# All that a configured folder depends on. Warnings as errors change no code, so they are left out.
describe_folder() {
  printf '%s\n' "$root" "$(meson --version)" "${CC:-}" "$@"
  grep -v '^werror' "$1/meson-private/cmd_line.txt"
}

# configure FOLDER MESON_OPTION...
# A folder that is half-made, was moved or has other options is made anew.
configure() {
  local folder=$root/$1
  shift

  if [ -f "$folder/configured-as" ] &&
    [ "$(describe_folder "$folder" "$@" 2>/dev/null)" = "$(cat "$folder/configured-as")" ] &&
    meson configure "$folder" >/dev/null 2>&1 && ninja -C "$folder" build.ninja >/dev/null 2>&1; then
    return
  fi

  say "Configuring $folder"
  # Emptied, not removed: it may be a link or a mount point.
  mkdir -p "$folder"
  find "$folder/" -mindepth 1 -delete
  if ! meson setup "$folder" "$root" "$@" >&2; then
    name_packages
    return 1
  fi
  describe_folder "$folder" "$@" >"$folder/configured-as"
}

configure_release() {
  configure build --buildtype=release
}

# build_product FOLDER: all that is built by default, but for the tests, which take as long again.
build_product() {
  python3 - "$1" <<'END' | xargs -d '\n' ninja -C "$1" >&2
import json, os, sys
for target in json.load(open(sys.argv[1] + "/meson-info/intro-targets.json")):
    path = os.path.relpath(target["filename"][0], sys.argv[1])
    if target["build_by_default"] and not path.startswith("tests/"):
        print(path)
END
}
