# The page's engine: the command's code and Assimp, as WebAssembly. build.sh runs this with Emscripten.
cmake_minimum_required(VERSION 3.21)
project(assimp-legacy-web LANGUAGES C CXX)

set(CMAKE_BUILD_TYPE None)
set(CMAKE_POLICY_DEFAULT_CMP0077 NEW)
set(BUILD_SHARED_LIBS OFF)
add_compile_definitions(NDEBUG)
add_compile_options(-O2 -fwasm-exceptions)

# An edit comes back as glTF. The exporters are those for which the command has no writer of its own.
set(ASSIMP_BUILD_ALL_IMPORTERS_BY_DEFAULT OFF)
set(ASSIMP_BUILD_ALL_EXPORTERS_BY_DEFAULT OFF)
set(ASSIMP_BUILD_GLTF_IMPORTER ON)
foreach(format 3DS 3MF ASSBIN ASSJSON ASSXML COLLADA GLTF PBRT STEP X X3D)
  set(ASSIMP_BUILD_${format}_EXPORTER ON)
endforeach()
set(ASSIMP_BUILD_TESTS OFF)
set(ASSIMP_BUILD_ZLIB ON)
set(ASSIMP_INSTALL OFF)
set(ASSIMP_WARNINGS_AS_ERRORS OFF)
add_subdirectory("${ASSIMP_TREE}" assimp)

set(ZLIB_INCLUDE_DIR "${ASSIMP_TREE}/contrib/zlib" CACHE PATH "" FORCE)
set(ZLIB_LIBRARY zlibstatic)
add_library(ZLIB::ZLIB INTERFACE IMPORTED)
target_link_libraries(ZLIB::ZLIB INTERFACE zlibstatic)
target_include_directories(ZLIB::ZLIB INTERFACE "${ZLIB_INCLUDE_DIR}")
set(ASSIMP_LEGACY_STB_INCLUDE_DIR "${ASSIMP_TREE}/contrib")
set(ASSIMP_LEGACY_RAPIDJSON_INCLUDE_DIR "${ASSIMP_TREE}/contrib/rapidjson/include")
set(ASSIMP_LEGACY_BUILD_TOOL ON)
set(ASSIMP_LEGACY_WERROR ON)
set(CMAKE_UNITY_BUILD ON)
add_subdirectory(../.. assimp-legacy EXCLUDE_FROM_ALL)

add_executable(engine Engine.cpp)
assimp_legacy_compile(engine)
target_include_directories(engine SYSTEM PRIVATE "${ASSIMP_LEGACY_RAPIDJSON_INCLUDE_DIR}")
target_link_libraries(engine PRIVATE assimp-legacy-command embind)
# conda-forge's Binaryen is too old for more than -O1 here. The limit on the depth of nodes counts on that stack.
target_link_options(engine PRIVATE -O1 -fwasm-exceptions --no-entry -sMODULARIZE -sENVIRONMENT=worker
  -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sSTACK_SIZE=8MB -sEXPORTED_RUNTIME_METHODS=FS)
