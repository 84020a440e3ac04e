# Packs this folder as assimp-legacy-blender.zip, the file that Blender installs.
file(GLOB addon_files CONFIGURE_DEPENDS "${CMAKE_CURRENT_LIST_DIR}/*.py" "${CMAKE_CURRENT_LIST_DIR}/*.toml")
list(APPEND addon_files "${PROJECT_SOURCE_DIR}/LICENSE")
list(TRANSFORM addon_files REPLACE ".*/" "" OUTPUT_VARIABLE addon_names)
set(addon_folder "${PROJECT_BINARY_DIR}/blender")
set(addon_zip "${PROJECT_BINARY_DIR}/assimp-legacy-blender.zip")

add_custom_command(OUTPUT "${addon_zip}" DEPENDS ${addon_files} COMMENT "Packing the Blender add-on" VERBATIM
  COMMAND "${CMAKE_COMMAND}" -E rm -rf "${addon_folder}"
  COMMAND "${CMAKE_COMMAND}" -E make_directory "${addon_folder}"
  COMMAND "${CMAKE_COMMAND}" -E copy ${addon_files} "${addon_folder}"
  COMMAND "${CMAKE_COMMAND}" -E chdir "${addon_folder}"
    "${CMAKE_COMMAND}" -E tar cf "${addon_zip}" --format=zip ${addon_names})
add_custom_target(assimp-legacy-blender ALL DEPENDS "${addon_zip}")
add_dependencies(assimp-legacy-product assimp-legacy-blender)

if(ASSIMP_LEGACY_INSTALL)
  install(FILES "${addon_zip}" DESTINATION "${CMAKE_INSTALL_DATADIR}/assimp-legacy")
endif()
