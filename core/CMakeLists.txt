subtour_add_library(subtour_core Boost::headers fmt::fmt TBB::tbb)

find_path(GMP_INCLUDE_DIR gmpxx.h REQUIRED)
find_path(GMP_C_INCLUDE_DIR gmp.h REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)
target_include_directories(subtour_core SYSTEM PUBLIC ${GMP_INCLUDE_DIR} ${GMP_C_INCLUDE_DIR})
target_link_libraries(subtour_core PUBLIC ${GMPXX_LIBRARY} ${GMP_LIBRARY})
