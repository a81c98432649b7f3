cmake_minimum_required(VERSION 3.20)
project(subtour VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Shortest travelling-salesman tours and the Held-Karp bound")

# As part of another project, this one is just the library and leaves the parent's settings alone.
string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" is_top_level)

option(SUBTOUR_PROGRAM "Build the program (needs CLI11)" ${is_top_level})
option(SUBTOUR_INSTALL "Add the rules for installing" ${is_top_level})
option(SUBTOUR_TESTS "Build the tests (needs GoogleTest and GLPK)" OFF)
option(SUBTOUR_BENCHMARKS "Build the benchmarks (needs Google Benchmark)" OFF)
option(SUBTOUR_WERROR "Treat compiler warnings as errors" OFF)
option(SUBTOUR_SANITIZE "Build with ASan, UBSan and assertions" OFF)
option(SUBTOUR_THREAD_SANITIZE "Build with ThreadSanitizer" OFF)
option(SUBTOUR_FUZZ "Build only the fuzzer (needs Clang)" OFF)
option(SUBTOUR_PRECOMPILE "Precompile the common outside headers, for a faster whole build" OFF)
option(SUBTOUR_UNITY "Compile several sources at a time, for a faster whole build" ON)

set(subtour_root ${PROJECT_SOURCE_DIR})
include(cmake/targets.cmake)
subtour_check_layout()

if(is_top_level AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
if(is_top_level)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Without fused multiply-add, every machine computes the same costs.
add_compile_options(-ffp-contract=off -fno-math-errno)
# Position-independent code would otherwise keep GCC from inlining functions that others can see.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
# Designated initialisers may leave members at their defaults.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict)  # A false alarm on "literal" + std::string.
endif()
if(SUBTOUR_WERROR)
  add_compile_options(-Werror)
endif()
if(SUBTOUR_SANITIZE)
  add_compile_options(-Og -g1 -UNDEBUG -D_GLIBCXX_ASSERTIONS -fno-omit-frame-pointer
                      -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()
if(SUBTOUR_THREAD_SANITIZE)
  add_compile_options(-O1 -g1 -fsanitize=thread -DSUBTOUR_THREAD_SANITIZE)
  add_link_options(-fsanitize=thread)
endif()
if(SUBTOUR_FUZZ)
  # Tracing each comparison of a byte would take half of the time.
  add_compile_options(-O2 -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp)
endif()

find_package(Boost 1.74 CONFIG REQUIRED)
find_package(fmt 8 REQUIRED)
find_package(TBB 2021 REQUIRED)
find_package(ZLIB REQUIRED)
find_path(GMP_INCLUDE_DIR gmpxx.h REQUIRED)
find_path(GMP_C_INCLUDE_DIR gmp.h REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)

# The outside libraries that every part may use.
add_library(subtour_dependencies INTERFACE)
target_include_directories(subtour_dependencies SYSTEM INTERFACE ${GMP_INCLUDE_DIR}
                                                                 ${GMP_C_INCLUDE_DIR})
target_link_libraries(subtour_dependencies INTERFACE Boost::headers fmt::fmt TBB::tbb
                                                     ${GMPXX_LIBRARY} ${GMP_LIBRARY})
if(SUBTOUR_PRECOMPILE)
  subtour_add_precompiled_headers(subtour_headers)
endif()

add_subdirectory(core)
add_subdirectory(verify)
add_subdirectory(io)
if(SUBTOUR_FUZZ)
  add_subdirectory(tests/fuzz)
  return()
endif()
add_subdirectory(simplex)
add_subdirectory(separation)
add_subdirectory(search)
add_subdirectory(solver)
add_subdirectory(api)
if(SUBTOUR_PROGRAM OR SUBTOUR_TESTS)
  find_package(CLI11 REQUIRED)
  find_package(nlohmann_json 3 REQUIRED)
  add_subdirectory(cli)
endif()

if(SUBTOUR_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(SUBTOUR_BENCHMARKS)
  add_subdirectory(bench)
endif()
if(SUBTOUR_INSTALL)
  include(api/install.cmake)
endif()
