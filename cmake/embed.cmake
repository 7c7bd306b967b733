# tacert_embed(<layer> <folder>) writes the .smt2 files of a folder as `{"name", "text"},` lines to embedded.inc, which
# the layer includes. So the program needs no files beside it, and the sources stay plain SMT-LIB.
function(tacert_embed layer folder)
  file(GLOB paths CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.smt2)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${paths})
  set(lines "")
  foreach(path ${paths})
    cmake_path(GET path STEM name)
    file(READ ${path} text)
    string(APPEND lines "{\"${name}\", R\"smt2(${text})smt2\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT embedded/${layer}/embedded.inc CONTENT "@lines@" @ONLY)
  target_include_directories(${layer} PRIVATE ${PROJECT_BINARY_DIR}/embedded/${layer})
endfunction()
