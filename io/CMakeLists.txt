subtour_add_library(subtour_io subtour_core ZLIB::ZLIB)
