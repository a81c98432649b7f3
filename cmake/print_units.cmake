# Usage: cmake -DMOST=N "-DSOURCES=FILE;..." -DOUTPUT=FILE -P print_units.cmake
# Writes a line for each unit of at most N sources that can be compiled as one.
cmake_minimum_required(VERSION 3.20)

get_filename_component(subtour_root ${CMAKE_CURRENT_LIST_DIR} DIRECTORY)
include(${CMAKE_CURRENT_LIST_DIR}/unity.cmake)

subtour_units(units ${MOST} ${SOURCES})
foreach(source unit IN ZIP_LISTS SOURCES units)
  list(APPEND members_${unit} ${source})
endforeach()
list(REMOVE_DUPLICATES units)
foreach(unit IN LISTS units)
  list(JOIN members_${unit} " " line)
  file(APPEND ${OUTPUT} "${line}\n")
endforeach()
