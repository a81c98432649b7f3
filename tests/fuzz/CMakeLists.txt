# The checker needs only `core`, so the rest of the solver is not built.
file(GLOB checker CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/solver/verify/*.cpp)
add_executable(subtour_fuzz main.cpp targets.cpp ${checker})
target_link_libraries(subtour_fuzz PRIVATE subtour_io)
target_link_options(subtour_fuzz PRIVATE -fsanitize=fuzzer)
