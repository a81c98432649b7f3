subtour_add_library(subtour_core subtour_dependencies)

if(SUBTOUR_THREAD_SANITIZE)
  # oneTBB's templates must be as invisible to the sanitizer as its library is.
  set_source_files_properties(parallel.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=thread
                              SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
endif()
