subtour_add_library(subtour_cli subtour_solver subtour_io subtour_verify)
target_link_libraries(subtour_cli PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
target_compile_definitions(subtour_cli PRIVATE SUBTOUR_VERSION="${PROJECT_VERSION}")
# Nothing here is hot, and its libraries are slow to optimise.
target_compile_options(subtour_cli PRIVATE $<$<CONFIG:Release>:-O1>)

add_executable(subtour main.cpp)
target_link_libraries(subtour PRIVATE subtour_cli)
