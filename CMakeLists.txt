cmake_minimum_required(VERSION 3.22)
project(tacert VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "Proof checker for conversions of timed automata")

option(TACERT_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(TACERT_WERROR "Turn on the strict warnings, as errors" OFF)
option(TACERT_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(TACERT_FUZZ "Build for libFuzzer, with those sanitizers; needs Clang" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  find_program(TACERT_CCACHE ccache)
  if(TACERT_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # What ccache needs for precompiled headers, and for a miss that does not run the preprocessor as well.
    set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_SLOPPINESS=pch_defines,time_macros CCACHE_DEPEND=1 CCACHE_INODECACHE=1 ${TACERT_CCACHE})
  endif()
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

if(TACERT_SANITIZE OR TACERT_FUZZ)
  set(CMAKE_CXX_FLAGS_RELEASE "-Og -g1 -D_GLIBCXX_ASSERTIONS")
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all $<$<BOOL:${TACERT_FUZZ}>:-fsanitize=fuzzer-no-link>)
  add_link_options(-fsanitize=address,undefined)
endif()
if(TACERT_SANITIZE)
  # A check at every use of a pointer is slow to compile, and AddressSanitizer sees a bad one when it is followed.
  add_compile_options(-fno-sanitize=alignment,null,object-size,pointer-overflow,vptr)
endif()

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(Z3 REQUIRED IMPORTED_TARGET z3)
pkg_check_modules(GMP REQUIRED IMPORTED_TARGET gmpxx)
pkg_check_modules(MD REQUIRED IMPORTED_TARGET libmd)
find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
find_package(pugixml REQUIRED)
find_package(nlohmann_json REQUIRED)

include(cmake/layers.cmake)
include(cmake/embed.cmake)
# The kernel: all that the verdict on a stored claim rests on.
tacert_layer(src/kernel/model USES PkgConfig::GMP Threads::Threads)
tacert_layer(encodings USES tacert_model PkgConfig::Z3)
tacert_layer(obligations USES tacert_encodings)
tacert_layer(src/kernel/interpreter USES tacert_model)
tacert_layer(src/kernel/judge USES tacert_obligations tacert_interpreter)
tacert_layer(src/kernel/parsing USES tacert_model)
tacert_layer(src/kernel/stored USES tacert_judge tacert_parsing nlohmann_json::nlohmann_json)
tacert_kernel(tacert_stored FOLDERS encodings obligations src/kernel)

tacert_layer(src/solver USES tacert_judge)

tacert_layer(src/readers/terms USES tacert_parsing)
tacert_layer(src/readers/product USES tacert_terms)
tacert_layer(src/readers/uppaal USES tacert_terms PRIVATE pugixml::pugixml)
tacert_layer(src/readers/loading USES tacert_terms PRIVATE tacert_uppaal tacert_product)
tacert_layer(src/readers/edits USES tacert_uppaal)
tacert_layer(src/readers/matching USES tacert_stored tacert_loading tacert_product)

tacert_layer(src/engine/conversions USES tacert_terms PRIVATE tacert_interpreter)
tacert_layer(src/engine/guessing USES tacert_matching)
tacert_layer(src/engine/search HOT USES tacert_matching)
tacert_layer(src/engine/tactics USES tacert_search tacert_solver)

tacert_layer(src/output/io USES tacert_parsing)
tacert_layer(src/output/writers USES tacert_io tacert_matching tacert_uppaal)
tacert_layer(src/output/report USES tacert_writers)

tacert_layer(src/app/theorems USES tacert_model PkgConfig::Z3)
tacert_embed(tacert_theorems src/app/theorems/smt)
tacert_layer(src/app/certificates USES tacert_writers tacert_theorems PRIVATE PkgConfig::MD)
tacert_layer(src/app/checks USES tacert_tactics tacert_conversions tacert_guessing tacert_writers PRIVATE tacert_report)
tacert_layer(src/app/paper USES tacert_checks tacert_certificates PRIVATE tacert_report)
tacert_layer(src/app/hunt USES tacert_checks)
tacert_layer(src/app/diff USES tacert_checks tacert_edits tacert_report)
tacert_layer(src/app/cli USES tacert_diff tacert_paper tacert_hunt tacert_report PRIVATE CLI11::CLI11 ${CMAKE_DL_LIBS})
tacert_keep_apart(tacert_certificates FROM tacert_conversions tacert_guessing tacert_search tacert_solver)
target_compile_definitions(tacert_certificates PUBLIC TACERT_VERSION="${PROJECT_VERSION}")
# CLI11 takes as long to compile as the rest of its folder, and runs once.
set_source_files_properties(src/app/cli/arguments.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON COMPILE_OPTIONS -O0)

add_executable(tacert_program src/app/cli/main.cpp)
set_target_properties(tacert_program PROPERTIES OUTPUT_NAME tacert)
target_link_libraries(tacert_program PRIVATE tacert_cli tacert_warnings)
add_dependencies(tacert_program tacert_stored_alone)

include(cmake/install.cmake)

foreach(reader tchecker uppaal xta)
  # Always declared, so that clang-tidy knows how to compile them.
  add_executable(${reader}_fuzz EXCLUDE_FROM_ALL tests/fuzz/${reader}_fuzz.cpp)
  target_link_libraries(${reader}_fuzz PRIVATE tacert_writers tacert_product)
  target_link_options(${reader}_fuzz PRIVATE -fsanitize=fuzzer)
endforeach()

if(TACERT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
