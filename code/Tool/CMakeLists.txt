if(WIN32)
  set(system_sources System/Windows.cpp System/NotLinux.cpp)
  # The macros of windows.h must not reach the other sources.
  set_source_files_properties(System/Windows.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
elseif(on_linux)
  set(system_sources System/Posix.cpp System/Linux.cpp)
else()
  set(system_sources System/Posix.cpp System/NotLinux.cpp)
endif()
file(GLOB sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.cpp)
list(REMOVE_ITEM sources Main.cpp)

# All but main(), so that the tests can link it too.
unset(CMAKE_REQUIRED_LIBRARIES)
find_package(Threads REQUIRED)
add_library(assimp-legacy-command STATIC EXCLUDE_FROM_ALL ${sources} ${system_sources})
assimp_legacy_compile(assimp-legacy-command)
set_target_properties(assimp-legacy-command PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(assimp-legacy-command SYSTEM PRIVATE "${ASSIMP_LEGACY_RAPIDJSON_INCLUDE_DIR}")
target_link_libraries(assimp-legacy-command PUBLIC assimp-legacy-internal-output Threads::Threads)

add_executable(assimp-legacy-tool Main.cpp)
assimp_legacy_compile(assimp-legacy-tool)
set_target_properties(assimp-legacy-tool PROPERTIES OUTPUT_NAME assimp-legacy
  ARCHIVE_OUTPUT_NAME assimp-legacy-tool PDB_NAME assimp-legacy-tool # On Windows, the library has the other names.
  RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
target_link_libraries(assimp-legacy-tool PRIVATE assimp-legacy-command)
target_compile_definitions(assimp-legacy-tool PRIVATE ASSIMP_LEGACY_VERSION="${PROJECT_VERSION}")
add_dependencies(assimp-legacy-product assimp-legacy-tool)

# The limit on the depth of nodes counts on a stack of 8 MiB, as other systems give.
if(MSVC)
  target_sources(assimp-legacy-tool PRIVATE System/assimp-legacy.manifest)
  target_link_options(assimp-legacy-command INTERFACE /STACK:8388608)
elseif(WIN32)
  target_sources(assimp-legacy-tool PRIVATE System/Manifest.rc)
  target_link_options(assimp-legacy-command INTERFACE LINKER:--stack,8388608)
endif()
