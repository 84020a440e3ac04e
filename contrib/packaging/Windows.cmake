# The ZIP for Windows: one folder with the program, the DLLs that it needs, their licences and the manual.
set(in_zip COMPONENT zip EXCLUDE_FROM_ALL)
install(TARGETS assimp-legacy-tool RUNTIME DESTINATION . ${in_zip})
install(FILES README.md LICENSE "${addon_zip}" DESTINATION . ${in_zip})
install(DIRECTORY docs models DESTINATION . ${in_zip} PATTERN "*.1" EXCLUDE)

cmake_path(GET CMAKE_CXX_COMPILER PARENT_PATH compiler_folder)
list(GET ZLIB_LIBRARIES -1 zlib_library)
cmake_path(GET zlib_library PARENT_PATH zlib_folder)
set(dll_folders "$<TARGET_FILE_DIR:assimp::assimp>" "${zlib_folder}/../bin" "${zlib_folder}" "${compiler_folder}"
  ${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES})
install(CODE "
  set(program [[$<TARGET_FILE:assimp-legacy-tool>]])
  set(dll_folders [[${dll_folders}]])
  set(rapidjson_folder [[${ASSIMP_LEGACY_RAPIDJSON_INCLUDE_DIR}]])
  set(objdump [[$<$<BOOL:${MINGW}>:${CMAKE_OBJDUMP}>]])" ${in_zip})
install(SCRIPT "${CMAKE_CURRENT_LIST_DIR}/CopyDlls.cmake" ${in_zip})

set(CPACK_GENERATOR ZIP)
set(CPACK_PACKAGE_FILE_NAME "assimp-legacy-${PROJECT_VERSION}-windows")
set(CPACK_INSTALL_CMAKE_PROJECTS "${PROJECT_BINARY_DIR};${PROJECT_NAME};zip;/")
