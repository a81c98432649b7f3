# shellcheck shell=bash
# Installs packages on Debian and Ubuntu: for the whole system if that is allowed, and otherwise by
# unpacking them under build/packages. Expects `root` to be the top of the checkout.

private=${root:?}/build/packages
private_root=$private/root
may_change_system=true

# ensure_packages PACKAGE...
ensure_packages() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    wanted_elsewhere+=("$@")
    return
  fi
  local package missing=()
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  if ((${#missing[@]} > 0)); then
    echo "Installing ${missing[*]}"
    if ! $may_change_system; then
      install_privately "${missing[@]}"
    elif ((EUID == 0)); then
      install_for_system env "${missing[@]}"
    elif can_sudo; then
      install_for_system sudo "${missing[@]}"
    else
      install_privately "${missing[@]}"
    fi
  fi
  if [[ -d $private_root ]]; then use_private_packages; fi
}

# After a failure on a system without apt, says what to install by hand.
wanted_elsewhere=()
name_wanted_packages() {
  if ((${#wanted_elsewhere[@]} > 0)); then
    echo "Install your system's versions of these Debian packages: ${wanted_elsewhere[*]}"
  fi
}

is_installed() {
  [[ -e $private/unpacked/$1 ]] ||
    dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

# Asks for a password only if someone is there to type it.
can_sudo() {
  command -v sudo >/dev/null || return 1
  sudo -n true 2>/dev/null || { [[ -t 2 ]] && sudo -v; }
}

# install_for_system env|sudo PACKAGE...
install_for_system() {
  local apt=("$1" DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
  "${apt[@]}" update || echo "Going on with the package lists as they are"
  "${apt[@]}" install --yes --no-install-recommends "${@:2}"
}

install_privately() {
  local archive package
  local apt=(apt-get -qq -o Debug::NoLocking=true -o "Dir::State::Lists=$private/lists"
    -o "Dir::Cache=$private/cache" -o "APT::Sandbox::User=$(id -un)")
  mkdir -p "$private"/{lists/partial,cache/archives/partial,unpacked} "$private_root"
  "${apt[@]}" update || echo "Going on with the package lists as they are"
  "${apt[@]}" install --yes --no-install-recommends --download-only "$@"
  for archive in "$private"/cache/archives/*.deb; do
    # An update of the C library would not match the loader of the system.
    [[ ${archive##*/} == libc6_* ]] || dpkg-deb --extract "$archive" "$private_root"
  done
  mend_private_root
  for package in "$@"; do touch "$private/unpacked/$package"; done
}

# Packages expect to lie at /, beside those that the system already has.
mend_private_root() {
  local link target file
  # Links by absolute path to files that were unpacked here.
  find "$private_root" -type l -lname '/*' -print0 | while IFS= read -r -d '' link; do
    target=$private_root$(readlink "$link")
    if [[ -e $target ]]; then ln -sfn "$target" "$link"; fi
  done
  # Libraries and parts of the compiler that the system has.
  for file in /usr/lib/*-linux-*/*.so* /usr/lib{,exec}/gcc/*/*/*; do
    if [[ -e $file && -d $private_root${file%/*} && ! -e $private_root$file ]]; then
      ln -sfn "$file" "$private_root$file"
    fi
  done
  # Linker scripts, such as libc.so, that name files by absolute path.
  find "$private_root" -type f -name 'lib*.so' -size -4k -print0 | while IFS= read -r -d '' file; do
    for target in $(grep -Io ' /[^ )]*' "$file" || true); do
      if [[ ! -e $target && -e $private_root$target ]]; then
        sed -i "s| $target| \"$private_root$target\"|" "$file"
      fi
    done
  done
}

use_private_packages() {
  local folder
  export PATH=$private_root/usr/bin:$PATH
  export CMAKE_PREFIX_PATH=$private_root/usr${CMAKE_PREFIX_PATH:+:$CMAKE_PREFIX_PATH}
  for folder in "$private_root"/{usr/,}lib/*-linux-* "$private_root/usr/lib"; do
    [[ -d $folder ]] || continue
    export LD_LIBRARY_PATH=$folder${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
    export LIBRARY_PATH=$folder${LIBRARY_PATH:+:$LIBRARY_PATH}
    export LD_RUN_PATH=$folder${LD_RUN_PATH:+:$LD_RUN_PATH}
  done
  if [[ -x $private_root/usr/bin/g++ ]]; then export CXX=${CXX:-$private_root/usr/bin/g++}; fi
  # The C headers must come after those of C++, which include them by #include_next.
  if [[ -e $private_root/usr/include/stdlib.h ]]; then
    for folder in "$private_root"/usr/include/*-linux-* "$private_root/usr/include"; do
      export CXXFLAGS="${CXXFLAGS:-} -idirafter \"$folder\""
    done
  fi
}
