# The outside libraries of a build by pip, whose user may have nothing but a compiler.
#
# On Debian and Ubuntu, those that are missing are unpacked into the folder of the build, with no
# need for root and no change to the system. The package then takes copies of them along.
include_guard(GLOBAL)

set(subtour_unpacked ${PROJECT_BINARY_DIR}/packages/root)

macro(subtour_unpack_missing_libraries)
  execute_process(COMMAND bash ${subtour_root}/scripts/unpack-libraries
                          ${PROJECT_BINARY_DIR}/packages RESULT_VARIABLE unpacking)
  if(NOT unpacking EQUAL 0)
    message(WARNING "The libraries that subtour needs could not be downloaded. If one is not found "
                    "below, install it: docs/python.md lists them.")
    file(REMOVE_RECURSE ${PROJECT_BINARY_DIR}/packages)
  endif()
  if(EXISTS ${subtour_unpacked}/usr)
    list(PREPEND CMAKE_PREFIX_PATH ${subtour_unpacked}/usr)
    set(triplet ${CMAKE_LIBRARY_ARCHITECTURE})
    # Packages that name no folder for their headers expect the compiler to know it.
    include_directories(SYSTEM ${subtour_unpacked}/usr/include)
    # The old kind of path also serves the libraries that the libraries need.
    add_link_options(LINKER:--disable-new-dtags
                     LINKER:-rpath-link,${subtour_unpacked}/usr/lib/${triplet}
                     LINKER:-rpath-link,${subtour_unpacked}/lib/${triplet})
    set(CMAKE_INSTALL_RPATH $ORIGIN/lib $ORIGIN/../lib)
    set(CMAKE_INSTALL_RPATH_USE_LINK_PATH OFF)  # The folder of the build will be gone.
  endif()
endmacro()

# Installs each shared library that was unpacked under the name by which programs ask for it, and
# the notices of their packages. The other arguments are those of `install`.
function(subtour_install_unpacked_libraries destination)
  file(GLOB libraries ${subtour_unpacked}/lib/*/lib*.so.* ${subtour_unpacked}/usr/lib/*/lib*.so.*)
  list(FILTER libraries INCLUDE REGEX "\\.so\\.[0-9]+$|/libbz2\\.so\\.1\\.0$")
  foreach(library IN LISTS libraries)
    file(REAL_PATH ${library} content)
    file(REAL_PATH ${subtour_unpacked} inside)
    cmake_path(IS_PREFIX inside ${content} was_unpacked)  # The others are links to the system's.
    if(was_unpacked)
      cmake_path(GET library FILENAME name)
      install(FILES ${content} DESTINATION ${destination} RENAME ${name} ${ARGN})
    endif()
  endforeach()
  file(GLOB packages RELATIVE ${subtour_unpacked}/usr/share/doc ${subtour_unpacked}/usr/share/doc/*)
  foreach(package IN LISTS packages)
    set(notice ${subtour_unpacked}/usr/share/doc/${package}/copyright)
    if(EXISTS ${notice})
      install(FILES ${notice} DESTINATION ${destination}/licences RENAME ${package} ${ARGN})
    endif()
  endforeach()
endfunction()
