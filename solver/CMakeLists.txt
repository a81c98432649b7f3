add_library(subtour_solver INTERFACE)  # All of them.
foreach(folder common pricing cuts bound tour matching independent_set labels freight)
  subtour_add_library(subtour_${folder})
  target_link_libraries(subtour_solver INTERFACE subtour_${folder})
endforeach()
# GCC 12 sees reads that cannot happen in Boost's small vectors, and in comparisons of vectors.
target_compile_options(subtour_freight PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overread>)
