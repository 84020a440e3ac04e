function(assimp_legacy_test_program target)
  add_executable(${target} ${ARGN})
  assimp_legacy_compile(${target})
  target_link_libraries(${target} PRIVATE test-support)
endfunction()

# What needs GoogleTest is compiled with the unit tests.
set(harness_sources support/Harness.cpp)
file(GLOB support_sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" fuzz/*.cpp support/*.cpp
  support/rules/*.cpp)
list(REMOVE_ITEM support_sources fuzz/Main.cpp ${harness_sources})
add_library(test-support STATIC ${support_sources})
assimp_legacy_compile(test-support)
target_include_directories(test-support PUBLIC .)
target_include_directories(test-support SYSTEM PRIVATE "${ASSIMP_LEGACY_RAPIDJSON_INCLUDE_DIR}")
target_link_libraries(test-support PUBLIC assimp-legacy-internal-output)

if(CMAKE_CXX_FLAGS MATCHES fuzzer-no-link)
  foreach(target assimp-legacy-objects-LegacyExtras assimp-legacy-objects-Output test-support)
    target_compile_options(${target} PRIVATE "-fsanitize-ignorelist=${CMAKE_CURRENT_SOURCE_DIR}/fuzz/unchecked.txt")
  endforeach()
  foreach(name pod pol plg poly mesh gltf pvr clip put-back triangulator)
    assimp_legacy_test_program(fuzz-${name} fuzz/Main.cpp)
    target_compile_definitions(fuzz-${name} PRIVATE FUZZ_TARGET="${name}")
    target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
  endforeach()
  return()
endif()

find_package(Threads REQUIRED)
assimp_legacy_test_program(make-samples samples/MakeSamples.cpp)
assimp_legacy_test_program(bounds assimp-models/Bounds.cpp)
if(on_linux)
  file(GLOB sources CONFIGURE_DEPENDS benchmark/*.cpp)
  assimp_legacy_test_program(benchmark ${sources})
  target_link_libraries(benchmark PRIVATE Threads::Threads)
  set_target_properties(benchmark PROPERTIES UNITY_BUILD ON)
endif()

find_package(GTest REQUIRED)
set(ASSIMP_LEGACY_TEST_MODELS /usr/share/assimp/models CACHE PATH "Assimp's own test models")

# Each folder compiles as one unit, because most of a test file's time goes on GoogleTest's headers.
set(unit_sources)
foreach(folder Legacy AssetLib/POD AssetLib/POL AssetLib/PLG AssetLib/POLY AssetLib/MESH
    LegacyExtras AllFormats MeshLibrary Plugin Output Tool)
  if(folder STREQUAL Tool AND NOT ASSIMP_LEGACY_BUILD_TOOL)
    continue()
  endif()
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT on_linux)
    list(FILTER sources EXCLUDE REGEX /Tool/Linux/)
  endif()
  string(REGEX REPLACE "^AssetLib/(POL|PLG|POLY|MESH)$" Flat group ${folder})
  string(REGEX REPLACE "^(MeshLibrary|Plugin|Tool)$" Outer group ${group})
  string(MAKE_C_IDENTIFIER ${group} group)
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  list(APPEND unit_sources ${sources})
endforeach()
set_source_files_properties(${harness_sources} PROPERTIES UNITY_GROUP Outer)
assimp_legacy_test_program(unit ${unit_sources} ${harness_sources})
set_target_properties(unit PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
# On Windows the DLL of the C library exports Register() too, so the copy under test comes first.
target_link_libraries(unit PRIVATE assimp-legacy-internal assimp-legacy::mesh GTest::gtest_main GTest::gmock
  Threads::Threads)
target_compile_definitions(unit PRIVATE PROJECT_FOLDER="${PROJECT_SOURCE_DIR}" BINARY_FOLDER="${PROJECT_BINARY_DIR}/bin"
  ASSIMP_MODELS="${ASSIMP_LEGACY_TEST_MODELS}")
if(NOT MSVC)
  target_compile_options(unit PRIVATE -O0)
endif()
foreach(shard 0 1 2 3)
  add_test(NAME unit-${shard} COMMAND unit --gtest_brief=1)
  set_tests_properties(unit-${shard} PROPERTIES LABELS unit
    ENVIRONMENT "GTEST_TOTAL_SHARDS=4;GTEST_SHARD_INDEX=${shard}")
endforeach()

add_test(NAME Layout COMMAND python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/contrib/test_layout.py")

if(on_linux AND NOT CMAKE_CXX_FLAGS MATCHES -fsanitize)
  add_test(NAME refusals-in-2-GB
    COMMAND sh -c [[ulimit -v 2000000 && exec "$0" --gtest_filter='OverTheLimit.*']] $<TARGET_FILE:unit>)
endif()

add_executable(mesh-library-test MeshLibrary/MeshLibraryTest.c)
target_link_libraries(mesh-library-test PRIVATE assimp-legacy::mesh)
target_compile_options(mesh-library-test PRIVATE -Wall -Wextra -Wpedantic $<$<BOOL:${ASSIMP_LEGACY_WERROR}>:-Werror>)
set_target_properties(mesh-library-test PROPERTIES C_STANDARD 99 LINKER_LANGUAGE CXX)
add_test(NAME mesh-library COMMAND mesh-library-test)
set_tests_properties(mesh-library PROPERTIES LABELS unit)

if(ASSIMP_LEGACY_BUILD_TOOL)
  target_link_libraries(unit PRIVATE assimp-legacy-command)
  add_dependencies(unit assimp-legacy-tool)
endif()

if(ASSIMP_LEGACY_BUILD_TOOL AND on_linux)
  # A program that knows nothing of this project, and a stand-in for an Assimp of another version.
  add_executable(c-api-program Tool/Linux/CApiProgram.c)
  target_link_libraries(c-api-program PRIVATE assimp::assimp)
  set_target_properties(c-api-program PROPERTIES LINKER_LANGUAGE CXX)
  add_library(other-assimp MODULE Tool/Linux/OtherAssimp.c)
  set_target_properties(other-assimp PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
  add_dependencies(unit c-api-program other-assimp)

  foreach(part Graft Installed Static FetchContent)
    add_test(NAME ${part} COMMAND python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/contrib/test_contrib.py" ${part})
    set_tests_properties(${part} PROPERTIES LABELS contrib
      ENVIRONMENT "BUILD=${PROJECT_BINARY_DIR};ASSIMP_DIR=${assimp_DIR};CXX=${CMAKE_CXX_COMPILER}")
  endforeach()
  add_test(NAME Blender COMMAND python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/blender/run.py" "${PROJECT_BINARY_DIR}")
  set_tests_properties(Blender PROPERTIES LABELS contrib SKIP_RETURN_CODE 77)
  add_test(NAME Docs COMMAND python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/contrib/test_docs.py")
  set_tests_properties(Docs PROPERTIES COST 1000
    ENVIRONMENT "BUILD=${PROJECT_BINARY_DIR};ASSIMP_DIR=${assimp_DIR};CXX=${CMAKE_CXX_COMPILER}")
  # Each of these builds the project once more, so contrib/test.sh runs them only when asked.
  set_tests_properties(Static FetchContent Docs PROPERTIES LABELS rebuilds)
endif()
