# The checker needs only `core`, so the rest of the solver is not built.
add_executable(subtour_fuzz main.cpp targets.cpp)
target_compile_definitions(subtour_fuzz PRIVATE SUBTOUR_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(subtour_fuzz PRIVATE subtour_io subtour_verify)
target_link_options(subtour_fuzz PRIVATE -fsanitize=fuzzer)
