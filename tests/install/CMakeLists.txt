cmake_minimum_required(VERSION 3.22)
project(client CXX)

if(TACERT_URL)
  include(FetchContent)
  FetchContent_Declare(tacert GIT_REPOSITORY ${TACERT_URL} GIT_TAG HEAD)
  FetchContent_MakeAvailable(tacert)
else()
  find_package(tacert 0.1 REQUIRED)
endif()

add_executable(client client.cpp)
target_link_libraries(client PRIVATE tacert::tacert)
