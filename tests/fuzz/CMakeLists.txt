# The checker needs only `core`, so the rest of the solver is not built.
add_executable(subtour_fuzz main.cpp targets.cpp)
target_link_libraries(subtour_fuzz PRIVATE subtour_io subtour_verify)
target_link_options(subtour_fuzz PRIVATE -fsanitize=fuzzer)
