subtour_add_library(subtour_io ZLIB::ZLIB)
