find_package(benchmark REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
if(sources)
  add_executable(subtour_bench ${sources})
  target_link_libraries(subtour_bench PRIVATE subtour_solver subtour_io benchmark::benchmark_main)
endif()
