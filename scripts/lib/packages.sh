# shellcheck shell=bash disable=SC2034
# Every Debian or Ubuntu package that the project needs.

program_packages=(g++ cmake ninja-build libboost-dev libfmt-dev libtbb-dev zlib1g-dev libcli11-dev
  nlohmann-json3-dev libgmp-dev libexpat1-dev libzip-dev libutf8proc-dev)
test_packages=(libgtest-dev libgmock-dev libglpk-dev liblemon-dev libqsopt-ex-dev)
benchmark_packages=(libbenchmark-dev)
lint_packages=(clang-format clang-tidy shellcheck)
fuzz_packages=(clang libclang-rt-dev)
packaging_packages=(git dpkg-dev file)

# Only once there is Python to check. The tools come from PyPI.
python_packages=(python3-venv)
python_tools=(ruff==0.6.9 mypy==1.11.2)
