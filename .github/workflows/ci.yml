name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    container: debian:12
    strategy:
      matrix:
        steps: ["", release]
    steps:
      - run: apt-get update && apt-get install -y bzip2 ca-certificates curl git
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
      - run: .ci/run ${{ matrix.steps }}
      - if: matrix.steps == 'release'
        uses: actions/upload-artifact@v4
        with:
          name: release
          path: build/release

  windows:
    runs-on: windows-latest
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - run: |
          cmake -B build -DCMAKE_UNITY_BUILD=ON --toolchain "$VCPKG_INSTALLATION_ROOT/scripts/buildsystems/vcpkg.cmake"
          cmake --build build --config Release
          build/bin/Release/assimp-legacy convert models -o build/converted
          cpack --config build/CPackConfig.cmake -G ZIP -C Release -B build
      - uses: actions/upload-artifact@v4
        with:
          name: windows-msvc
          path: build/*-windows.zip

  macos:
    runs-on: macos-latest
    steps:
      - uses: actions/checkout@v4
      - run: |
          brew install assimp rapidjson
          git clone --depth 1 https://github.com/nothings/stb build/stb
          contrib/run.sh convert models -o build/converted
          cpack --config build/CPackConfig.cmake -G TGZ -B build
      - uses: actions/upload-artifact@v4
        with:
          name: macos
          path: build/*.tar.gz
