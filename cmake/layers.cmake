# Each layer is a static library that sees only its own headers and those of the layers it names. Its folder is
# linked into an include directory of its own, so an include against the order of the layers does not compile.

add_library(tacert_warnings INTERFACE)
if(TACERT_WERROR)
  target_compile_options(tacert_warnings INTERFACE
    -Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Wold-style-cast -Wnon-virtual-dtor
    -Woverloaded-virtual -Wimplicit-fallthrough -Wformat=2 -Werror)
endif()

include(cmake/units.cmake)

# tacert_layer(<folder> [HOT] [USES <what its headers need>...] [PRIVATE <what only its sources need>...])
# Only a HOT layer has inner loops that repay optimising it in full.
function(tacert_layer folder)
  cmake_parse_arguments(PARSE_ARGV 1 layer "HOT" "" "USES;PRIVATE")
  get_filename_component(name ${folder} NAME)
  set(includes ${PROJECT_BINARY_DIR}/layers/${name})
  file(MAKE_DIRECTORY ${includes})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${includes}/${name} SYMBOLIC)

  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(tacert_${name} STATIC ${sources})
  set_target_properties(tacert_${name} PROPERTIES TACERT_FOLDER ${folder})
  tacert_unite_folders(tacert_${name})
  if(NOT layer_HOT)
    tacert_compile_quickly(tacert_${name})
  endif()
  target_include_directories(tacert_${name} PUBLIC ${includes})
  target_compile_features(tacert_${name} PUBLIC cxx_std_20)
  target_link_libraries(tacert_${name} PUBLIC ${layer_USES} PRIVATE ${layer_PRIVATE} fmt::fmt tacert_warnings)
endfunction()

# tacert_linked(<layer> <result>): the layer and all that it links, directly or not.
function(tacert_linked layer result)
  set(pending ${layer})
  while(pending)
    list(POP_FRONT pending next)
    list(APPEND all ${next})
    get_target_property(linked ${next} LINK_LIBRARIES)
    list(FILTER linked INCLUDE REGEX "^tacert_")
    list(APPEND pending ${linked})
    list(REMOVE_ITEM pending ${all} tacert_warnings)
  endwhile()
  set(${result} ${all} PARENT_SCOPE)
endfunction()

# tacert_keep_apart(<layer> FROM <layer>...) fails if the first links one of the others.
function(tacert_keep_apart layer)
  cmake_parse_arguments(PARSE_ARGV 1 apart "" "" "FROM")
  tacert_linked(${layer} linked)
  foreach(each ${apart_FROM})
    if(each IN_LIST linked)
      message(FATAL_ERROR "${layer} must not link ${each}")
    endif()
  endforeach()
endfunction()

# tacert_kernel(<layer> FOLDERS <folder>...) fails if the layer links one outside the folders. The target <layer>_alone
# links all of their code and no other, so a call that gets round the headers fails too.
function(tacert_kernel layer)
  cmake_parse_arguments(PARSE_ARGV 1 kernel "" "" "FOLDERS")
  list(JOIN kernel_FOLDERS "|" folders)
  tacert_linked(${layer} linked)
  file(CONFIGURE OUTPUT layers/empty_main.cpp CONTENT "int main() {}\n")
  add_executable(${layer}_alone EXCLUDE_FROM_ALL ${PROJECT_BINARY_DIR}/layers/empty_main.cpp)
  target_link_libraries(${layer}_alone PRIVATE ${layer} fmt::fmt)
  foreach(each ${linked})
    get_target_property(folder ${each} TACERT_FOLDER)
    if(NOT folder MATCHES "^(${folders})(/|$)")
      message(FATAL_ERROR "${layer} links ${folder}, which is outside the kernel")
    endif()
    target_sources(${layer}_alone PRIVATE $<TARGET_OBJECTS:${each}>)
  endforeach()
endfunction()
