# A program that uses assimp-legacy: an installed one, or with -DASSIMP_LEGACY_GIT=URL one that it fetches.
cmake_minimum_required(VERSION 3.21)
project(legacy-to-glb LANGUAGES CXX)

if(ASSIMP_LEGACY_GIT)
  include(FetchContent)
  FetchContent_Declare(assimp-legacy GIT_REPOSITORY "${ASSIMP_LEGACY_GIT}" GIT_TAG main)
  FetchContent_MakeAvailable(assimp-legacy)
else()
  find_package(assimp-legacy REQUIRED)
endif()

add_executable(legacy-to-glb main.cpp)
target_link_libraries(legacy-to-glb PRIVATE assimp-legacy::export)
