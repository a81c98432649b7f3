# Finds sources and reads their includes. Every path is relative to `subtour_root`.
#
# The layout, the links and the units of compilation all follow from the text of the sources, so a
# change to a file that has been read here makes the build configure itself again.
include_guard(GLOBAL)

# The files with this extension in and below the folder.
function(subtour_find out folder extension)
  file(GLOB_RECURSE files RELATIVE ${subtour_root} CONFIGURE_DEPENDS
       ${subtour_root}/${folder}/*.${extension})
  set(${out} ${files} PARENT_SCOPE)
endfunction()

# The project's files that `file` includes itself. A quoted name counts even if no file has it.
function(subtour_includes out file)
  get_property(known GLOBAL PROPERTY subtour_includes_${file} SET)
  if(NOT known)
    set(includes "")
    set(lines "")
    if(EXISTS ${subtour_root}/${file})
      set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${subtour_root}/${file})
      file(READ ${subtour_root}/${file} text)
      string(REGEX MATCHALL "\n[ \t]*#[ \t]*include[ \t]*[<\"][^>\"\n]+" lines "\n${text}")
    endif()
    foreach(line IN LISTS lines)
      string(REGEX MATCH "([<\"])(.+)" line "${line}")
      set(opening ${CMAKE_MATCH_1})
      set(name ${CMAKE_MATCH_2})
      if(name MATCHES "^subtour/")  # An installed header, named as its users name it.
        list(APPEND includes api/${name})
      elseif(opening STREQUAL "\"" OR (name MATCHES "/" AND EXISTS ${subtour_root}/${name}))
        list(APPEND includes ${name})
      endif()
    endforeach()
    set_property(GLOBAL PROPERTY subtour_includes_${file} "${includes}")
  endif()
  get_property(includes GLOBAL PROPERTY subtour_includes_${file})
  set(${out} "${includes}" PARENT_SCOPE)
endfunction()

# The file, and all of the project's files that compiling it reads.
function(subtour_closure out file)
  get_property(closure GLOBAL PROPERTY subtour_closure_${file})
  if(NOT closure)
    set(closure ${file})
    set_property(GLOBAL PROPERTY subtour_closure_${file} ${file})  # Ends a cycle of includes.
    subtour_includes(includes ${file})
    foreach(include IN LISTS includes)
      subtour_closure(more ${include})
      list(APPEND closure ${more})
    endforeach()
    list(REMOVE_DUPLICATES closure)
    set_property(GLOBAL PROPERTY subtour_closure_${file} ${closure})
  endif()
  set(${out} ${closure} PARENT_SCOPE)
endfunction()

function(subtour_closure_of_all out)
  set(all "")
  foreach(file IN LISTS ARGN)
    subtour_closure(closure ${file})
    list(APPEND all ${closure})
  endforeach()
  list(REMOVE_DUPLICATES all)
  set(${out} ${all} PARENT_SCOPE)
endfunction()
