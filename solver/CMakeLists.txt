add_library(subtour_solver INTERFACE)  # All of them.
foreach(folder common pricing cuts bound tour matching independent_set labels)
  subtour_add_library(subtour_${folder})
  target_link_libraries(subtour_solver INTERFACE subtour_${folder})
endforeach()
