add_subdirectory(factors)
add_subdirectory(general)
add_subdirectory(nested)
