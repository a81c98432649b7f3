# The program and the tests link to this, so they need no shared library.
subtour_add_library(subtour_api)
target_include_directories(subtour_api PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
set_source_files_properties(version.cpp PROPERTIES
                            COMPILE_DEFINITIONS SUBTOUR_VERSION="${PROJECT_VERSION}")

# The same objects for other programs. The internals and their dependencies stay hidden inside.
add_library(subtour_library SHARED $<TARGET_OBJECTS:subtour_api>)
add_library(subtour::subtour ALIAS subtour_library)
target_link_libraries(subtour_library PRIVATE subtour_api)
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
