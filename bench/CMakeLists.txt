find_package(benchmark REQUIRED)

# The programs share the library's precompiled headers, so they must have its flags.
function(add_bench_program name)
  add_library(${name}_objects OBJECT ${ARGN})
  target_link_libraries(${name}_objects PUBLIC subtour_solver subtour_io)
  subtour_join_sources(${name}_objects)
  if(TARGET subtour_headers)
    target_precompile_headers(${name}_objects REUSE_FROM subtour_headers)
  endif()
  add_executable(${name})
  target_link_libraries(${name} PRIVATE ${name}_objects)
endfunction()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_bench_program(subtour_bench ${sources})
target_link_libraries(subtour_bench_objects PUBLIC benchmark::benchmark_main)
add_bench_program(subtour_rounds rounds/main.cpp rounds/recorder.cpp)
add_bench_program(subtour_families families/main.cpp)

find_package(Python3 3.10 COMPONENTS Interpreter)
if(SUBTOUR_TESTS AND Python3_FOUND)
  add_test(NAME bench_scripts COMMAND Python3::Interpreter -B
                                      ${CMAKE_CURRENT_SOURCE_DIR}/test_compare.py)
  set_tests_properties(bench_scripts PROPERTIES ENVIRONMENT "SUBTOUR_BUILD=${PROJECT_BINARY_DIR}")
endif()
