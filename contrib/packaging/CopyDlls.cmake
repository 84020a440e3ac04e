# Runs while the ZIP is made, with the variables that Windows.cmake sets. Copies the DLLs that `program` needs, and the
# licences that MSYS2, vcpkg or Debian has installed with them.
cmake_policy(VERSION 3.21)

# Copies the licence of the library `name`, which is installed in `folder`, into licenses/.
function(copy_licence name folder)
  # The packages that are not called after their library.
  set(packages_of_bz2 bzip2)
  set(packages_of_gcc gcc-libs gcc-mingw-w64-base)
  set(packages_of_stdc++ ${packages_of_gcc})
  set(packages_of_poly2tri jhasse-poly2tri)
  set(packages_of_winpthread winpthreads mingw-w64-common)
  set(packages_of_zlib libz-mingw-w64)
  set(packages_of_rapidjson rapidjson-dev)
  foreach(package ${name} lib${name} ${packages_of_${name}})
    file(GLOB texts "${folder}/../share/licenses/${package}/*" "${folder}/../share/${package}/copyright"
      "/usr/share/doc/${package}/copyright")
    if(texts)
      file(INSTALL ${texts} DESTINATION "${CMAKE_INSTALL_PREFIX}/licenses/${name}")
      return()
    endif()
  endforeach()
  message(WARNING "The ZIP lacks the licence of ${name}. Put it in ${folder}/../share/licenses/${name}/.")
endfunction()

set(CMAKE_GET_RUNTIME_DEPENDENCIES_PLATFORM windows+pe)
if(objdump)
  set(CMAKE_GET_RUNTIME_DEPENDENCIES_TOOL objdump)
  set(CMAKE_GET_RUNTIME_DEPENDENCIES_COMMAND "${objdump}")
endif()
# Windows has its own DLLs. Where the ZIP is made on another system they cannot be found, so the usual ones are named.
file(GET_RUNTIME_DEPENDENCIES EXECUTABLES "${program}" DIRECTORIES ${dll_folders} RESOLVED_DEPENDENCIES_VAR dlls
  PRE_EXCLUDE_REGEXES "^(api|ext)-ms-" "^(advapi32|kernel32|msvcrt|shell32|ucrtbase|user32)\\.dll$"
  POST_EXCLUDE_REGEXES "[/\\][Ss]ystem32[/\\]")

foreach(dll IN LISTS dlls)
  file(REAL_PATH "${dll}" real_dll)
  cmake_path(GET dll FILENAME file_name)
  file(INSTALL "${real_dll}" DESTINATION "${CMAKE_INSTALL_PREFIX}" RENAME "${file_name}" TYPE FILE)
  # libassimp-6.dll and assimp-vc143-mt.dll are "assimp", libgcc_s_seh-1.dll is "gcc", and zlib1.dll is "zlib".
  string(REGEX REPLACE "^lib|[-_.].*|1\\.dll$" "" name "${file_name}")
  cmake_path(GET dll PARENT_PATH folder)
  copy_licence(${name} "${folder}")
endforeach()
copy_licence(rapidjson "${rapidjson_folder}")
