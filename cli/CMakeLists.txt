subtour_add_library(subtour_cli)
target_link_libraries(subtour_cli PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
# Nothing here is hot, and its libraries are slow to optimise.
target_compile_options(subtour_cli PRIVATE $<$<CONFIG:Release>:-O1>)

add_executable(subtour main.cpp)
target_link_libraries(subtour PRIVATE subtour_cli)
