# The library for other programs. Its internals and their dependencies stay hidden inside it.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(subtour_library SHARED ${sources})
add_library(subtour::subtour ALIAS subtour_library)
target_link_libraries(subtour_library PRIVATE subtour_solver subtour_verify)
target_compile_features(subtour_library INTERFACE cxx_std_17)
target_include_directories(subtour_library INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
# The public structs may grow in a minor version, which keeps sources working but not binaries.
set_target_properties(subtour_library PROPERTIES
                      OUTPUT_NAME subtour EXPORT_NAME subtour VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
if(NOT APPLE)
  set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
  target_link_options(subtour_library PRIVATE "LINKER:--version-script=${exports}")
  set_target_properties(subtour_library PROPERTIES LINK_DEPENDS ${exports})
endif()
