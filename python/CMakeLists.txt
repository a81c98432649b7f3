# The Python package. It is laid out in this folder of the build, where the tests import it, and
# installed as the component `python`, which is all that a wheel holds.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_package(nanobind 2.9 CONFIG REQUIRED)

subtour_find(sources python/native cpp)
list(TRANSFORM sources PREPEND ${subtour_root}/)
nanobind_add_module(subtour_python NB_STATIC NB_SUPPRESS_WARNINGS ${sources})
target_compile_options(nanobind-static PRIVATE -w)
# Debian's pyconfig.h includes a header of the folder above, which need not be the system's.
if(EXISTS ${Python_INCLUDE_DIRS}/../${CMAKE_LIBRARY_ARCHITECTURE})
  target_compile_options(nanobind-static PUBLIC -idirafter${Python_INCLUDE_DIRS}/..)
endif()
subtour_join_sources(subtour_python)
target_link_libraries(subtour_python PRIVATE subtour_api)
if(NOT APPLE)
  target_link_options(subtour_python PRIVATE LINKER:--exclude-libs,ALL)
endif()

set(package ${CMAKE_CURRENT_BINARY_DIR}/subtour)
set_target_properties(subtour_python PROPERTIES OUTPUT_NAME _core
                                                LIBRARY_OUTPUT_DIRECTORY ${package})
file(GLOB modules RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *.py subtour/[!.]*)
list(FILTER modules EXCLUDE REGEX "__pycache__")
file(MAKE_DIRECTORY ${package}/bin)
foreach(module IN LISTS modules)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${module} ${CMAKE_CURRENT_BINARY_DIR}/${module}
       SYMBOLIC)
endforeach()
file(CREATE_LINK ${PROJECT_BINARY_DIR}/subtour ${package}/bin/subtour SYMBOLIC)
add_dependencies(subtour_python subtour)

set(only_if_asked COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS subtour_python LIBRARY DESTINATION subtour ${only_if_asked})
install(TARGETS subtour RUNTIME DESTINATION subtour/bin ${only_if_asked})
install(FILES _subtour_program.py DESTINATION . ${only_if_asked})
install(DIRECTORY subtour DESTINATION . ${only_if_asked} PATTERN __pycache__ EXCLUDE)
subtour_install_unpacked_libraries(subtour/lib ${only_if_asked})
