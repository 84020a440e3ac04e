# Builds zlib inside an Assimp tree, as the target that Assimp expects there. assimp-source.sh puts it in place.
file(GLOB sources *.c)
list(FILTER sources EXCLUDE REGEX "/gz[a-z]*\\.c$") # Neither Assimp nor this project opens files through zlib.
add_library(zlibstatic STATIC ${sources})
set_target_properties(zlibstatic PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
install(TARGETS zlibstatic EXPORT "${TARGETS_EXPORT_NAME}" DESTINATION lib)
install(FILES zlib.h zconf.h DESTINATION include)
