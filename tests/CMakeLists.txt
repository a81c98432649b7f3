# Each folder with tests becomes a program of its own: tests/io gives test_io, and a subfolder
# tests/a/b gives test_a_b. It links to what it includes, so building it builds nothing else.
find_package(GTest CONFIG REQUIRED)
find_path(GLPK_INCLUDE_DIR glpk.h REQUIRED)
find_library(GLPK_LIBRARY glpk REQUIRED)
find_path(LEMON_INCLUDE_DIR lemon/matching.h REQUIRED)
find_library(LEMON_LIBRARY lemon REQUIRED)
find_path(QSOPT_EX_INCLUDE_DIR qsopt_ex/QSopt_ex.h REQUIRED)
find_library(QSOPT_EX_LIBRARY qsopt_ex REQUIRED)

# Programs and libraries can share precompiled headers only if their flags agree.
set(CMAKE_POSITION_INDEPENDENT_CODE OFF)
add_compile_options($<$<CONFIG:Release>:-O1>)
add_compile_definitions(SUBTOUR_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                        SUBTOUR_BINARY_DIR="${PROJECT_BINARY_DIR}")
if(SUBTOUR_SANITIZE OR SUBTOUR_THREAD_SANITIZE)
  add_compile_definitions(SUBTOUR_SANITIZE)
endif()
include_directories(${PROJECT_SOURCE_DIR})
include_directories(SYSTEM ${GLPK_INCLUDE_DIR} ${LEMON_INCLUDE_DIR} ${QSOPT_EX_INCLUDE_DIR})
link_libraries(subtour_dependencies nlohmann_json::nlohmann_json ZLIB::ZLIB GTest::gmock
               ${GLPK_LIBRARY} ${LEMON_LIBRARY} ${QSOPT_EX_LIBRARY})
subtour_add_precompiled_headers(subtour_test_headers <random> <gmock/gmock.h> <gtest/gtest.h>)

# The library of the helper tests/support/NAME.cpp is subtour_support_NAME.
function(helper_target out source)
  string(REGEX REPLACE "^tests/(.*)\\.cpp$" "subtour_\\1" name ${source})
  string(REPLACE "/" "_" name ${name})
  set(${out} ${name} PARENT_SCOPE)
endfunction()

# Gives the target its sources, and links it to the parts and the helpers whose headers they read.
function(set_up_test_target target)
  list(TRANSFORM ARGN PREPEND ${PROJECT_SOURCE_DIR}/ OUTPUT_VARIABLE paths)
  target_sources(${target} PRIVATE ${paths})
  subtour_closure_of_all(files ${ARGN})
  list(FILTER files INCLUDE REGEX "^tests/")
  subtour_included_targets(used ${files})
  foreach(file IN LISTS files)
    string(REGEX REPLACE "\\.h$" ".cpp" source ${file})
    if(source IN_LIST helpers AND NOT source IN_LIST ARGN)
      helper_target(helper ${source})
      list(APPEND used ${helper})
    endif()
  endforeach()
  target_link_libraries(${target} PRIVATE ${used})
  target_precompile_headers(${target} REUSE_FROM subtour_test_headers)
  if("subtour_cli" IN_LIST used)
    add_dependencies(${target} subtour)  # Some tests run the program itself.
  endif()
endfunction()

subtour_find(sources tests cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
set(helpers ${sources})
list(FILTER helpers EXCLUDE REGEX "_test\\.cpp$")
foreach(source IN LISTS helpers)
  helper_target(helper ${source})
  add_library(${helper} STATIC EXCLUDE_FROM_ALL)
  set_up_test_target(${helper} ${source})
endforeach()

list(FILTER sources INCLUDE REGEX "_test\\.cpp$")
list(TRANSFORM sources REPLACE "/[^/]+$" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  set(own ${sources})
  list(FILTER own INCLUDE REGEX "^${folder}/[^/]+$")
  string(REGEX REPLACE "^tests/" "" name ${folder})
  string(REPLACE "/" "_" name ${name})
  add_executable(test_${name})
  set_up_test_target(test_${name} ${own})
  subtour_join_sources(test_${name})
  target_link_libraries(test_${name} PRIVATE GTest::gtest_main subtour_support_print_rational)
  # Two processes share the tests between them.
  foreach(shard 0 1)
    add_test(NAME ${name}.${shard} COMMAND test_${name} --gtest_brief=1)
    set_tests_properties(${name}.${shard} PROPERTIES
                         ENVIRONMENT "GTEST_TOTAL_SHARDS=2;GTEST_SHARD_INDEX=${shard}")
  endforeach()
endforeach()

foreach(script refusals units)
  add_test(NAME layout_${script}
           COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DCOMPILER=${CMAKE_CXX_COMPILER}
                   -DSCRATCH=${CMAKE_CURRENT_BINARY_DIR}/layout_${script}
                   -P ${CMAKE_CURRENT_SOURCE_DIR}/layout/${script}.cmake)
endforeach()

if(SUBTOUR_PYTHON)
  find_package(Python REQUIRED COMPONENTS Interpreter)
  add_test(NAME python COMMAND Python::Interpreter -B -m pytest -q -p no:cacheprovider
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(python PROPERTIES ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python")
endif()

# Scripts build these two programs. They are here so that the linter knows how to compile them.
add_library(subtour_other_mains OBJECT EXCLUDE_FROM_ALL fuzz/main.cpp install/main.cpp)
target_link_libraries(subtour_other_mains PRIVATE subtour_io subtour_library)
