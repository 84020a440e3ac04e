add_library(assimp-legacy-hooks MODULE CInterface.cpp Hooks.cpp)
assimp_legacy_compile(assimp-legacy-hooks)
assimp_legacy_export_only(assimp-legacy-hooks Hooks.map)
target_link_libraries(assimp-legacy-hooks PRIVATE assimp-legacy-internal-output)

if(NOT assimp_VERSION MATCHES "^([0-9]+)\\.([0-9]+)")
  message(FATAL_ERROR "The command needs an installed Assimp, found with find_package()")
endif()
add_library(assimp-legacy-preload MODULE Preload.cpp)
target_compile_definitions(assimp-legacy-preload PRIVATE
  BUILT_FOR_ASSIMP_MAJOR=${CMAKE_MATCH_1} BUILT_FOR_ASSIMP_MINOR=${CMAKE_MATCH_2}
  BUILT_FOR_DOUBLE_PRECISION=$<BOOL:${ASSIMP_LEGACY_ASSIMP_IS_DOUBLE}>
  MODULE_FILE_NAME="$<TARGET_FILE_NAME:assimp-legacy-hooks>")
assimp_legacy_compile(assimp-legacy-preload)
assimp_legacy_export_only(assimp-legacy-preload Preload.map)
target_link_libraries(assimp-legacy-preload PRIVATE ${CMAKE_DL_LIBS})
add_dependencies(assimp-legacy-preload assimp-legacy-hooks)

# The command finds the preload library from its own place, so the build tree has the installed tree's shape.
file(RELATIVE_PATH modules_from_command "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}/assimp-legacy")
set_target_properties(assimp-legacy-hooks assimp-legacy-preload PROPERTIES
  LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin/${modules_from_command}")

target_compile_definitions(assimp-legacy-command PRIVATE
  PRELOAD_FROM_COMMAND="${modules_from_command}/$<TARGET_FILE_NAME:assimp-legacy-preload>")
target_link_libraries(assimp-legacy-command PUBLIC ${CMAKE_DL_LIBS})
add_dependencies(assimp-legacy-tool assimp-legacy-preload)
