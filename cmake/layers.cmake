# Each layer is a static library that sees only its own headers and those of the layers it names. Its folder is
# linked into an include directory of its own, so an include against the order of the layers does not compile.

add_library(tacert_warnings INTERFACE)
target_compile_options(tacert_warnings INTERFACE
  -Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Wold-style-cast -Wnon-virtual-dtor
  -Woverloaded-virtual -Wimplicit-fallthrough -Wformat=2 $<$<BOOL:${TACERT_WERROR}>:-Werror>)

# tacert_layer(<folder> [USES <what its headers need>...] [PRIVATE <what only its sources need>...])
function(tacert_layer folder)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "USES;PRIVATE")
  get_filename_component(name ${folder} NAME)
  set(includes ${PROJECT_BINARY_DIR}/layers/${name})
  file(MAKE_DIRECTORY ${includes})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${includes}/${name} SYMBOLIC)

  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(tacert_${name} STATIC ${sources})
  target_include_directories(tacert_${name} PUBLIC ${includes})
  target_compile_features(tacert_${name} PUBLIC cxx_std_20)
  target_link_libraries(tacert_${name} PUBLIC ${layer_USES} PRIVATE ${layer_PRIVATE} fmt::fmt tacert_warnings)
endfunction()
