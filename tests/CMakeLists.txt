find_package(GTest CONFIG REQUIRED)
find_path(GLPK_INCLUDE_DIR glpk.h REQUIRED)
find_library(GLPK_LIBRARY glpk REQUIRED)
find_path(LEMON_INCLUDE_DIR lemon/matching.h REQUIRED)
find_library(LEMON_LIBRARY lemon REQUIRED)
find_path(QSOPT_EX_INCLUDE_DIR qsopt_ex/QSopt_ex.h REQUIRED)
find_library(QSOPT_EX_LIBRARY qsopt_ex REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_executable(subtour_tests ${sources})
add_dependencies(subtour_tests subtour)  # Some tests run the program itself.
target_include_directories(subtour_tests SYSTEM PRIVATE ${GLPK_INCLUDE_DIR} ${LEMON_INCLUDE_DIR}
                                                        ${QSOPT_EX_INCLUDE_DIR})
target_link_libraries(subtour_tests PRIVATE subtour_cli nlohmann_json::nlohmann_json
                                            GTest::gmock GTest::gtest_main ${GLPK_LIBRARY}
                                            ${LEMON_LIBRARY} ${QSOPT_EX_LIBRARY})
target_compile_definitions(subtour_tests PRIVATE SUBTOUR_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           $<$<BOOL:${SUBTOUR_SANITIZE}>:SUBTOUR_SANITIZE>)
target_compile_options(subtour_tests PRIVATE $<$<CONFIG:Release>:-O1>)
target_precompile_headers(subtour_tests PRIVATE <gtest/gtest.h> <fmt/format.h>)

# Two processes share the tests between them.
foreach(shard 0 1)
  add_test(NAME shard_${shard} COMMAND subtour_tests --gtest_brief=1)
  set_tests_properties(shard_${shard} PROPERTIES
                       ENVIRONMENT "GTEST_TOTAL_SHARDS=2;GTEST_SHARD_INDEX=${shard}")
endforeach()

# Scripts build these two programs. They are here so that the linter knows how to compile them.
add_library(subtour_other_mains OBJECT EXCLUDE_FROM_ALL fuzz/main.cpp install/main.cpp)
target_link_libraries(subtour_other_mains PRIVATE subtour_io subtour_library)
