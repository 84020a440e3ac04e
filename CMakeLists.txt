cmake_minimum_required(VERSION 3.21)
project(assimp-legacy VERSION 0.2.0 DESCRIPTION "POD, POL, PLG, POLY and MESH for Assimp" LANGUAGES C CXX)

include(CMakeDependentOption)
include(GNUInstallDirs)

if(DEFINED BUILD_SHARED_LIBS)
  set(shared_by_default ${BUILD_SHARED_LIBS})
else()
  set(shared_by_default ON)
endif()
string(COMPARE EQUAL "${CMAKE_SYSTEM_NAME}" Linux on_linux)
option(ASSIMP_LEGACY_SHARED "Build shared libraries" ${shared_by_default})
option(ASSIMP_LEGACY_INSTALL "Add install rules" ${PROJECT_IS_TOP_LEVEL})
option(ASSIMP_LEGACY_WERROR "Treat warnings as errors" OFF)
cmake_dependent_option(ASSIMP_LEGACY_BUILD_TOOL "Build the command and the preload library"
  ${PROJECT_IS_TOP_LEVEL} on_linux OFF)
option(ASSIMP_LEGACY_BUILD_TESTS "Build the tests; needs GoogleTest" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
  set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
  set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
endif()

if(NOT TARGET assimp::assimp)
  find_package(assimp CONFIG REQUIRED)
  if(assimp_VERSION VERSION_LESS 5.2)
    message(FATAL_ERROR "assimp-legacy needs Assimp 5.2 or later, found ${assimp_VERSION}")
  endif()
endif()
find_package(ZLIB REQUIRED)
find_path(ASSIMP_LEGACY_STB_INCLUDE_DIR stb/stb_image.h REQUIRED)

# Register() needs no more than an Assimp fork has. Export() and the command need tinygltf too.
find_package(TinyGLTF CONFIG QUIET)
option(ASSIMP_LEGACY_BUILD_EXPORT "Build Assimp::Legacy::Export(); needs tinygltf" ${TinyGLTF_FOUND})
if(ASSIMP_LEGACY_BUILD_TOOL OR ASSIMP_LEGACY_BUILD_TESTS)
  set(ASSIMP_LEGACY_BUILD_EXPORT ON)
endif()
if(ASSIMP_LEGACY_BUILD_EXPORT)
  find_package(TinyGLTF CONFIG REQUIRED)
endif()

# The language and the warnings, for one of this project's own targets.
function(assimp_legacy_compile target)
  set_target_properties(${target} PROPERTIES CXX_STANDARD 17 CXX_STANDARD_REQUIRED ON CXX_EXTENSIONS OFF
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  target_include_directories(${target} PRIVATE "${assimp-legacy_SOURCE_DIR}/code" "${assimp-legacy_SOURCE_DIR}/include")
  if(NOT MSVC)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
      $<$<BOOL:${ASSIMP_LEGACY_WERROR}>:-Werror>)
  endif()
endfunction()

add_subdirectory(code)

if(ASSIMP_LEGACY_INSTALL)
  include(contrib/packaging/Install.cmake)
endif()
if(ASSIMP_LEGACY_BUILD_TESTS)
  enable_testing()
  add_subdirectory(test)
endif()
