include(CheckCXXSourceCompiles)
include(CheckCXXSymbolExists)

# A parent project that builds Assimp itself has no library yet to try.
get_target_property(assimp_is_installed assimp::assimp IMPORTED)
get_target_property(assimp_type assimp::assimp TYPE)
if(assimp_is_installed)
  set(CMAKE_REQUIRED_LIBRARIES assimp::assimp)
  check_cxx_source_compiles([[
    #include <assimp/Exceptional.h>
    int main() { throw DeadlyImportError("probe"); }
  ]] ASSIMP_LEGACY_ASSIMP_HAS_ERROR_BASE)
  check_cxx_symbol_exists(ASSIMP_DOUBLE_PRECISION assimp/defs.h ASSIMP_LEGACY_ASSIMP_IS_DOUBLE)
elseif(assimp_type STREQUAL STATIC_LIBRARY)
  set(ASSIMP_LEGACY_ASSIMP_HAS_ERROR_BASE ON)
endif()

# Compiles a folder once, for all the libraries that hold it, and adds it to the list `objects`.
function(assimp_legacy_add_objects name)
  set(target assimp-legacy-objects-${name})
  add_library(${target} OBJECT ${ARGN})
  assimp_legacy_compile(${target})
  set_target_properties(${target} PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
  target_compile_definitions(${target} PRIVATE
    $<IF:$<BOOL:${ASSIMP_LEGACY_SHARED}>,ASSIMP_LEGACY_BUILDING,ASSIMP_LEGACY_STATIC>)
  target_link_libraries(${target} PRIVATE assimp::assimp ZLIB::ZLIB)
  set(objects ${objects} $<TARGET_OBJECTS:${target}> PARENT_SCOPE)
endfunction()

set(objects)
foreach(folder Legacy AssetLib/POD AssetLib/POL AssetLib/PLG AssetLib/POLY AssetLib/MESH LegacyExtras)
  cmake_path(GET folder FILENAME name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT ASSIMP_LEGACY_RAPIDJSON_INCLUDE_DIR)
    list(FILTER sources EXCLUDE REGEX /Loaders/Gltf[A-Za-z]*.cpp$)
  endif()
  assimp_legacy_add_objects(${name} ${sources})
endforeach()
target_include_directories(assimp-legacy-objects-Legacy SYSTEM PRIVATE "${ASSIMP_LEGACY_STB_INCLUDE_DIR}")

set(sources Plugin/DropIn.cpp Plugin/Environment.cpp Plugin/Formats.cpp Plugin/Registry.cpp)
if(ASSIMP_LEGACY_RAPIDJSON_INCLUDE_DIR)
  target_include_directories(assimp-legacy-objects-LegacyExtras SYSTEM PRIVATE "${ASSIMP_LEGACY_RAPIDJSON_INCLUDE_DIR}")
else()
  list(APPEND sources Plugin/NoRapidJson.cpp)
endif()
if(NOT ASSIMP_LEGACY_ASSIMP_HAS_ERROR_BASE)
  list(APPEND sources Plugin/DeadlyErrorBase.cpp)
endif()
assimp_legacy_add_objects(Plugin ${sources})
set(format_objects ${objects})

if(ASSIMP_LEGACY_BUILD_EXPORT)
  set(objects)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS Output/*.cpp)
  assimp_legacy_add_objects(Output ${sources})
  target_include_directories(assimp-legacy-objects-Output SYSTEM PRIVATE "${ASSIMP_LEGACY_RAPIDJSON_INCLUDE_DIR}")
  set(output_objects ${objects})
endif()

# For this project's own programs, which use more than the public API.
function(assimp_legacy_add_internal target)
  add_library(${target} STATIC EXCLUDE_FROM_ALL ${ARGN})
  set_target_properties(${target} PROPERTIES LINKER_LANGUAGE CXX)
  target_link_libraries(${target} PUBLIC assimp::assimp ZLIB::ZLIB)
  target_compile_definitions(${target} INTERFACE ASSIMP_LEGACY_STATIC)
endfunction()

assimp_legacy_add_internal(assimp-legacy-internal ${format_objects})
if(ASSIMP_LEGACY_BUILD_EXPORT)
  assimp_legacy_add_internal(assimp-legacy-internal-output ${output_objects})
  target_link_libraries(assimp-legacy-internal-output PUBLIC assimp-legacy-internal)
endif()

# Exports only the symbols in `map`: templates of the standard library and of Assimp would get out otherwise.
function(assimp_legacy_export_only target map)
  if(on_linux)
    target_link_options(${target} PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/${map}")
    set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${map}")
    if(NOT CMAKE_CXX_FLAGS MATCHES -fsanitize)
      target_link_options(${target} PRIVATE LINKER:--no-undefined)
    endif()
  endif()
endfunction()

function(assimp_legacy_add_library target alias map)
  if(ASSIMP_LEGACY_SHARED)
    add_library(${target} SHARED ${ARGN})
    assimp_legacy_export_only(${target} ${map})
    target_compile_definitions(${target} PRIVATE ASSIMP_LEGACY_BUILDING)
  else()
    add_library(${target} STATIC ${ARGN})
    target_compile_definitions(${target} PUBLIC ASSIMP_LEGACY_STATIC)
  endif()
  add_library(assimp-legacy::${alias} ALIAS ${target})
  assimp_legacy_compile(${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${alias} LINKER_LANGUAGE CXX
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
  target_include_directories(${target} PUBLIC
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endfunction()

assimp_legacy_add_library(assimp-legacy assimp-legacy Plugin/Registry.map ${format_objects})
target_link_libraries(assimp-legacy PUBLIC assimp::assimp PRIVATE ZLIB::ZLIB)

# The report's C library stands alone, so that names such as get_vertex reach only those who ask for them.
assimp_legacy_add_library(assimp-legacy-mesh mesh MeshLibrary/MeshLibrary.map MeshLibrary/MeshLibrary.cpp)
target_link_libraries(assimp-legacy-mesh PRIVATE assimp::assimp)
if(ASSIMP_LEGACY_SHARED)
  target_link_libraries(assimp-legacy-mesh PRIVATE "$<TARGET_FILE:assimp-legacy-internal>" assimp::assimp ZLIB::ZLIB)
  add_dependencies(assimp-legacy-mesh assimp-legacy-internal)
  set_property(TARGET assimp-legacy-mesh APPEND PROPERTY LINK_DEPENDS "$<TARGET_FILE:assimp-legacy-internal>")
else()
  target_link_libraries(assimp-legacy-mesh PRIVATE assimp-legacy)
endif()

# All that is installed, and none of the tests.
add_custom_target(assimp-legacy-product)
add_dependencies(assimp-legacy-product assimp-legacy assimp-legacy-mesh)

if(ASSIMP_LEGACY_BUILD_EXPORT)
  # The shared library hides all but Register(), so this one has its own copy of the formats.
  if(ASSIMP_LEGACY_SHARED)
    list(APPEND output_objects ${format_objects})
  endif()
  assimp_legacy_add_library(assimp-legacy-export export Output/Export.map ${output_objects})
  target_link_libraries(assimp-legacy-export PUBLIC assimp-legacy PRIVATE ZLIB::ZLIB)
  add_dependencies(assimp-legacy-product assimp-legacy-export)
endif()

if(ASSIMP_LEGACY_BUILD_TOOL)
  add_subdirectory(Tool)
  if(on_linux)
    add_subdirectory(Preload)
  endif()
endif()
