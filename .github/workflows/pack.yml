# Builds the addon on each platform, tries it there, and packs all the packages for a release.
name: Pack

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  addon:
    strategy:
      fail-fast: false
      matrix:
        include:
          # An addon needs the C library of the system that built it, or a later one, so these are the oldest to be had.
          - { platform: linux-x64, runner: ubuntu-22.04 }
          - { platform: linux-arm64, runner: ubuntu-22.04-arm }
          - { platform: darwin-x64, runner: macos-15-intel }
          - { platform: darwin-arm64, runner: macos-15 }
          - { platform: win32-x64, runner: windows-2022 }
    runs-on: ${{ matrix.runner }}
    env:
      MACOSX_DEPLOYMENT_TARGET: "11.0"
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - if: runner.os == 'Windows'
        id: msys2
        uses: msys2/setup-msys2@v2
        with: { msystem: clang64, pacboy: "clang:p lld:p llvm-tools:p ninja:p" }
      - if: runner.os == 'Windows'
        run: |
          echo '${{ steps.msys2.outputs.msys2-location }}\clang64\bin' >>"$GITHUB_PATH"
          printf '%s\n' CC=clang CXX=clang++ CMAKE_GENERATOR=Ninja >>"$GITHUB_ENV"
      - run: npm install --include=dev --ignore-scripts --no-audit --no-fund
      - run: cmake -S packages/native-cky -B packages/native-cky/build -DCMAKE_BUILD_TYPE=Release
      - run: cmake --build packages/native-cky/build --parallel
      - run: node packages/native-cky/test/smoke.cjs packages/native-cky/build/Release/hondo.node
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: packages/native-cky/build/Release/hondo.node

  pack:
    needs: addon
    runs-on: ubuntu-22.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - uses: mymindstorm/setup-emsdk@v14
        with: { version: 4.0.9 }
      - run: npm run setup && npm run build:wasm
      - uses: actions/download-artifact@v4
        with: { path: packages/native-cky/prebuilds }
      - run: npm run pack
      - uses: actions/upload-artifact@v4
        with: { name: tarballs, path: tarballs }
