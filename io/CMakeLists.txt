find_package(Iconv REQUIRED)  # Part of the C library on Linux, but not on macOS.
find_package(EXPAT REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
find_path(UTF8PROC_INCLUDE_DIR utf8proc.h REQUIRED)
find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)
# The CMake package of libzip insists on its tools.
find_path(ZIP_INCLUDE_DIR zip.h REQUIRED)
find_library(ZIP_LIBRARY zip REQUIRED)

subtour_add_library(subtour_io ZLIB::ZLIB Iconv::Iconv EXPAT::EXPAT nlohmann_json::nlohmann_json
                    ${UTF8PROC_LIBRARY} ${ZIP_LIBRARY})
target_include_directories(subtour_io SYSTEM PUBLIC ${UTF8PROC_INCLUDE_DIR} ${ZIP_INCLUDE_DIR})
