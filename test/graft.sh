#!/usr/bin/env bash
# Grafts into Debian's source package of Assimp in each of the three ways, builds that with few of its own formats,
# and runs the grafted tests and the assimp command.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/../contrib/common.sh"
work=$root/build-graft
tree=$work/assimp
build=$work/build
formats=(MESH PLG POD POL POLY)
samples=(pyramid.mesh house.plg flag.pod plate.pol marker.poly)

install_missing g++ cmake ninja-build pkg-config python3 libgtest-dev zlib1g-dev libdraco-dev libminizip-dev \
    libstb-dev libutfcpp-dev libpugixml-dev rapidjson-dev
[[ -d $tree ]] || "$root/contrib/assimp-source.sh" "$tree"

build_and_test() {
    local name switches=()
    echo "graft $*"
    quietly "$root/contrib/graft" "$tree" "$@"
    for name in "${formats[@]}" OBJ ASSBIN ASSXML; do # The assimp command needs the last two.
        switches+=("-DASSIMP_BUILD_${name}_"{IMPORTER,EXPORTER}=ON)
    done
    quietly cmake -S "$tree" -B "$build" -G Ninja -DCMAKE_BUILD_TYPE=None -DASSIMP_BUILD_ASSIMP_TOOLS=ON \
        -DASSIMP_BUILD_ALL_{IMPORTERS,EXPORTERS}_BY_DEFAULT=OFF -DASSIMP_BUILD_{TESTS,ZLIB}=OFF \
        -DASSIMP_WARNINGS_AS_ERRORS=OFF "${switches[@]}"
    quietly cmake --build "$build" --parallel "$(cores)"
    # Assimp's own tests need all of its formats, so ours are built apart from them.
    for name in "${formats[@]}"; do
        echo "#include \"ut${name}ImportExport.cpp\""
    done >"$work/tests.cpp"
    quietly g++ -o "$work/tests" "$work/tests.cpp" -I"$tree"/{include,code,test/unit} -I"$build/include" \
        -DASSIMP_TEST_MODELS_DIR="\"$tree/test/models\"" -L"$build/bin" -Wl,-rpath,"$build/bin" -lassimp \
        -lgtest_main -lgtest
    "$work/tests" --gtest_brief=1
}

# To OBJ and, unless `$1` is "one way", from there into the sample's own format again.
export_samples() {
    local sample out
    out=$(mktemp -d -p "$work")
    for sample in "${samples[@]}"; do
        quietly "$build/bin/assimp" export "$root/models/$sample" "$out/$sample.obj" -tri
        grep -q '^f ' "$out/$sample.obj"
        if [[ ${1:-} != "one way" ]]; then
            quietly "$build/bin/assimp" export "$out/$sample.obj" "$out/$sample"
            quietly "$build/bin/assimp" export "$out/$sample" "$out/again.obj" -tri
            diff <(grep -c '^f ' "$out/$sample.obj") <(grep -c '^f ' "$out/again.obj")
        fi
    done
    rm -r "$out"
}

# A graft of one format must have all that it needs. Its sources are compiled already, and Assimp's library hides them.
link_alone() {
    local alone=$work/alone objects=$build/code/CMakeFiles/assimp.dir sources
    rm -rf "$alone"
    mkdir "$alone"
    (cd "$tree" && cp --parents {code,test}/CMakeLists.txt code/Common/{ImporterRegistry,Exporter}.cpp \
        doc/Fileformats.md "$alone")
    quietly "$root/contrib/graft" "$alone" "$@"
    mapfile -t sources < <(cd "$alone/code" && find AssetLib Legacy* -name '*.cpp' -printf "$objects/%p.o\n")
    quietly g++ -shared -o "$alone/alone.so" "${sources[@]}" "$objects/Common/Exceptional.cpp.o" -Wl,--no-undefined \
        -L"$build/bin" -lassimp -lz
    echo "graft $*: $(find "$alone"/code/{AssetLib,Legacy*} -regex '.*\.\(h\|cpp\)' -exec cat {} + | wc -l) lines"
}

build_and_test
export_samples
for name in "${formats[@]}"; do
    link_alone "$name"
    link_alone "$name" --core
    link_alone "$name" --import-only
done
build_and_test --core
export_samples
build_and_test --import-only
export_samples "one way"
