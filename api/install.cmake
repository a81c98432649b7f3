# What `cmake --install` and `cpack` give: the program, the library and its CMake package.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/subtour)
install(TARGETS subtour_library EXPORT subtour INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY api/subtour DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT subtour NAMESPACE subtour:: FILE subtourTargets.cmake DESTINATION ${package_folder})
file(CONFIGURE OUTPUT subtourConfig.cmake @ONLY
     CONTENT [[include("${CMAKE_CURRENT_LIST_DIR}/subtourTargets.cmake")]])
write_basic_package_version_file(subtourConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/subtourConfig.cmake
              ${PROJECT_BINARY_DIR}/subtourConfigVersion.cmake DESTINATION ${package_folder})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/subtour RENAME copyright)

if(SUBTOUR_PROGRAM)
  install(TARGETS subtour)
  install(FILES docs/subtour.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES scripts/subtour.bash
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME subtour)
endif()

if(is_top_level)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The subtour developers")
  set(CPACK_PACKAGE_DESCRIPTION "A program and a C++ library that find shortest travelling-salesman
tours and lower bounds on their cost, for points, matrices and graphs.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)  # Takes Depends from what the binaries link to.
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  include(CPack)
endif()
