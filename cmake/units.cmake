# Most of a compiler's time goes into the headers of libraries, and into templates that each file instantiates again. So
# those headers are precompiled, and a few files of one folder are compiled as one unit.

set(TACERT_UNIT_KIB 112 CACHE STRING "Most source in one unit: more makes a first build quicker, less a rebuild; 0 for each file alone")
set(TACERT_EDITED "" CACHE STRING "Files to compile alone, as they are being edited; the scripts keep this list")

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # By default GCC collects its garbage from 128 MiB on, which each unit would pass many times.
  add_compile_options(-pipe --param=ggc-min-heapsize=600000)
endif()

# tacert_unite_folders(<target>): the private names in a folder must therefore differ.
function(tacert_unite_folders target)
  if(TACERT_UNIT_KIB EQUAL 0)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  math(EXPR most "${TACERT_UNIT_KIB} * 1024")
  foreach(source ${sources})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME folder)
    file(SIZE ${source} size)
    math(EXPR before_${source} "0${total_${folder}}")
    math(EXPR total_${folder} "${before_${source}} + ${size}")
    set(folder_of_${source} ${folder})
  endforeach()
  # A folder is cut into units of about equal size.
  foreach(source ${sources})
    set(total ${total_${folder_of_${source}}})
    math(EXPR unit "${before_${source}} * (${total} / (${most} + 1) + 1) / ${total}")
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder_of_${source}}_${unit})
    file(RELATIVE_PATH path ${PROJECT_SOURCE_DIR} ${source})
    if(path IN_LIST TACERT_EDITED)
      set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    endif()
  endforeach()
endfunction()

set(library_headers
  <algorithm> <array> <charconv> <chrono> <deque> <filesystem> <functional> <map> <memory> <mutex> <optional> <set> <span>
  <sstream> <string> <thread> <unordered_map> <unordered_set> <variant> <vector>
  <fmt/format.h> <gmpxx.h> <z3++.h>)

file(CONFIGURE OUTPUT layers/empty.cpp CONTENT "")
add_library(tacert_headers OBJECT EXCLUDE_FROM_ALL ${PROJECT_BINARY_DIR}/layers/empty.cpp)
target_link_libraries(tacert_headers PRIVATE
  fmt::fmt PkgConfig::GMP PkgConfig::Z3 Threads::Threads tacert_warnings)
target_precompile_headers(tacert_headers PRIVATE ${library_headers})
if(NOT TACERT_SANITIZE)
  set(less_optimised $<$<CONFIG:Release>:-O1>)
endif()
target_compile_options(tacert_headers PRIVATE ${less_optimised})

# The two go together: GCC 12 accepts a header that was precompiled at another level, and may then crash.
function(tacert_compile_quickly target)
  target_compile_options(${target} PRIVATE ${less_optimised})
  target_precompile_headers(${target} REUSE_FROM tacert_headers)
  target_include_directories(${target} SYSTEM PRIVATE $<TARGET_PROPERTY:tacert_headers,INCLUDE_DIRECTORIES>)
endfunction()
