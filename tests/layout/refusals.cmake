# Usage: cmake -DSOURCE=CHECKOUT -DSCRATCH=FOLDER -DCOMPILER=PATH -P refusals.cmake
# Configures the project's build on a few made-up files. It must stop, and name exactly the faults.
cmake_minimum_required(VERSION 3.20)

file(REMOVE_RECURSE ${SCRATCH})
file(COPY ${SOURCE}/CMakeLists.txt ${SOURCE}/cmake DESTINATION ${SCRATCH})
set(expected "")

function(allowed file include)
  file(APPEND ${SCRATCH}/${file} "#include ${include}\n")
endfunction()

# The last argument, if given, is the name that the message uses for the included file.
function(refused file include)
  file(APPEND ${SCRATCH}/${file} "#include ${include}\n")
  string(REGEX REPLACE "[<>\"]" "" name ${include})
  if(ARGN)
    set(name ${ARGN})
  endif()
  set(expected ${expected} "${file} includes ${name}," PARENT_SCOPE)
endfunction()

allowed(core/a.h <vector>)
allowed(core/a.h <fmt/format.h>)
allowed(search/a.h [["simplex/general/a.h"]])
allowed(solver/tour/deep/a.cpp [["solver/bound/a.h"]])
allowed(api/a.cpp [["io/a.h"]])
allowed(api/subtour/a.h [["subtour/b.h"]])
allowed(cli/a.cpp <subtour/a.h>)

refused(core/b.cpp [["io/a.h"]])
refused(verify/a.cpp [["solver/bound/a.h"]])
refused(verify/b.cpp <search/a.h>)
refused(verify/c.cpp [["../search/a.h"]])
refused(verify/d.cpp [["core/../search/a.h"]])
refused(simplex/general/a.h [["simplex/nested/a.h"]])
refused(search/b.h [["separation/a.h"]])
refused(solver/cuts/a.cpp [["solver/bound/a.h"]])
refused(solver/matching/a.cpp [["solver/tour/a.h"]])
refused(io/a.cpp <subtour/a.h> api/subtour/a.h)
refused(io/b.cpp [["tests/support/a.h"]])
refused(api/subtour/b.h [["core/a.h"]])
refused(cli/b.cpp [["api/a.h"]])
refused(python/native/a.cpp [["core/a.h"]])

file(WRITE ${SCRATCH}/solver/unknown/a.cpp "")
list(APPEND expected "solver/unknown/a.cpp lies in no part")

execute_process(COMMAND ${CMAKE_COMMAND} -S ${SCRATCH} -B ${SCRATCH}/build
                        -DCMAKE_CXX_COMPILER=${COMPILER}
                RESULT_VARIABLE status OUTPUT_QUIET ERROR_VARIABLE errors)
string(REGEX MATCHALL "[^ ]+ (includes [^ ]+,|lies in no part)" found "${errors}")
list(SORT expected)
list(SORT found)
if(status EQUAL 0 OR NOT found STREQUAL expected)
  list(JOIN expected "\n  " expected)
  message(FATAL_ERROR "The build had to stop for\n  ${expected}\nbut it said:\n${errors}")
endif()
file(REMOVE_RECURSE ${SCRATCH})
