cmake_minimum_required(VERSION 3.20)
project(subtour VERSION 0.1.0 DESCRIPTION "The Held-Karp bound by simplex methods" LANGUAGES CXX)

option(SUBTOUR_TESTS "Build the tests (needs GoogleTest and GLPK)" OFF)
option(SUBTOUR_BENCHMARKS "Build the benchmarks (needs Google Benchmark)" OFF)
option(SUBTOUR_WERROR "Treat compiler warnings as errors" OFF)
option(SUBTOUR_SANITIZE "Build with ASan, UBSan and assertions" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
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
  add_compile_options(-O1 -g1 -UNDEBUG -D_GLIBCXX_ASSERTIONS -fno-omit-frame-pointer
                      -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

find_package(Boost 1.74 CONFIG REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt 8 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
find_package(TBB 2021 REQUIRED)
find_package(ZLIB REQUIRED)

# Makes the static library `name` from every source in and below the current folder, but main.cpp.
# The other arguments are the libraries that it uses.
function(subtour_add_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  if(sources)
    add_library(${name} STATIC ${sources})
    set(scope PUBLIC)
  else()
    add_library(${name} INTERFACE)
    set(scope INTERFACE)
  endif()
  target_include_directories(${name} ${scope} ${PROJECT_SOURCE_DIR})
  target_link_libraries(${name} ${scope} ${ARGN})
endfunction()

add_subdirectory(core)
add_subdirectory(simplex)
add_subdirectory(separation)
add_subdirectory(io)
add_subdirectory(solver)
add_subdirectory(cli)

if(SUBTOUR_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(SUBTOUR_BENCHMARKS)
  add_subdirectory(bench)
endif()
