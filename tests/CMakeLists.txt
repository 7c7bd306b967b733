find_package(Catch2 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/tests/(bench|fuzz|install)/")
add_executable(tacert_tests ${sources})
tacert_unite_folders(tacert_tests)
target_precompile_headers(tacert_tests PRIVATE ${library_headers} <nlohmann/json.hpp> support/catch.hpp)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
target_include_directories(tacert_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(tacert_tests PRIVATE
  tacert::tacert tacert_paper tacert_hunt tacert_report fmt::fmt Catch2::Catch2)
# Catch2's macros take several times as long to optimise as to compile.
target_compile_options(tacert_tests PRIVATE -O0)
target_compile_definitions(tacert_tests PRIVATE
  TACERT_PROGRAM="$<TARGET_FILE:tacert_program>" TACERT_ROOT="${PROJECT_SOURCE_DIR}")
add_dependencies(tacert_tests tacert_program)

# scripts/test-install builds it as a project of its own; this tells clang-tidy how to compile it.
add_executable(tacert_client EXCLUDE_FROM_ALL install/client.cpp)
target_link_libraries(tacert_client PRIVATE tacert::tacert)

add_executable(tacert_explore EXCLUDE_FROM_ALL bench/explore.cpp)
target_link_libraries(tacert_explore PRIVATE tacert_checks fmt::fmt)

add_test(NAME tacert_tests COMMAND tacert_tests)
