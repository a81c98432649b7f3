find_package(Iconv REQUIRED)  # Part of the C library on Linux, but not on macOS.
subtour_add_library(subtour_io ZLIB::ZLIB Iconv::Iconv)
