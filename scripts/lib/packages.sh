# shellcheck shell=bash disable=SC2034
# Every Debian or Ubuntu package that the project needs.

library_packages=(libboost-dev libfmt-dev libtbb-dev zlib1g-dev libcli11-dev nlohmann-json3-dev
  libgmp-dev libexpat1-dev libzip-dev libutf8proc-dev)
program_packages=(g++ cmake ninja-build "${library_packages[@]}")
test_packages=(libgtest-dev libgmock-dev libglpk-dev liblemon-dev libqsopt-ex-dev)
benchmark_packages=(libbenchmark-dev)
lint_packages=(clang-format clang-tidy shellcheck)
fuzz_packages=(clang libclang-rt-dev)
packaging_packages=(git dpkg-dev file)

python_packages=(python3-venv python3-dev)

# From PyPI, into build/venv.
python_build_tools=(nanobind==2.15.0 'numpy>=2.2,<2.5')
python_test_tools=(pytest scipy pandas networkx tqdm 'dask[distributed]' mpi4py mpich)
python_lint_tools=(ruff==0.6.9 mypy==1.18.2)
python_wheel_tools=(scikit-build-core auditwheel patchelf wheel)
