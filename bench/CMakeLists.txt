find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(subtour_bench ${sources})
target_link_libraries(subtour_bench PRIVATE subtour_solver subtour_io benchmark::benchmark_main)

add_executable(subtour_rounds rounds/main.cpp rounds/recorder.cpp)
target_link_libraries(subtour_rounds PRIVATE subtour_solver subtour_io)

add_executable(subtour_families families/main.cpp)
target_link_libraries(subtour_families PRIVATE subtour_solver subtour_io)

find_package(Python3 3.10 COMPONENTS Interpreter)
if(SUBTOUR_TESTS AND Python3_FOUND)
  add_test(NAME bench_scripts COMMAND Python3::Interpreter -B
                                      ${CMAKE_CURRENT_SOURCE_DIR}/test_compare.py)
  set_tests_properties(bench_scripts PROPERTIES ENVIRONMENT "SUBTOUR_BUILD=${PROJECT_BINARY_DIR}")
endif()
