# A project of its own, which uses subtour as any other program would: an installed copy, or the
# git repository SUBTOUR_URL.
cmake_minimum_required(VERSION 3.20)
project(example LANGUAGES CXX)

if(SUBTOUR_URL)
  include(FetchContent)
  FetchContent_Declare(subtour GIT_REPOSITORY ${SUBTOUR_URL} GIT_TAG main)
  FetchContent_MakeAvailable(subtour)
else()
  find_package(subtour 0.1 REQUIRED)
endif()

add_executable(example main.cpp)
target_link_libraries(example PRIVATE subtour::subtour)
