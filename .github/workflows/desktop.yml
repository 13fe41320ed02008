name: Desktop

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - run: npm test
      - run: npm pack
      - uses: actions/upload-artifact@v5
        with:
          name: weir-npm
          path: weir-*.tgz
          if-no-files-found: error

  desktop:
    name: ${{ matrix.target }}
    strategy:
      fail-fast: false
      matrix:
        # Each is built on a machine of its kind, since npm fetches DuckDB only for that.
        include:
          - { target: win32-x64, runner: windows-2025 }
          - { target: win32-arm64, runner: windows-11-arm }
          - { target: darwin-arm64, runner: macos-15 }
          - { target: darwin-x64, runner: macos-15-intel }
          - { target: linux-x64, runner: ubuntu-24.04 }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 40
    env:
      WEIR_NEEDS_ELECTRON: 1
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - name: Install and build
        run: npm ci
      - name: Fetch Electron
        run: node node_modules/electron/install.js

      - name: Test on Electron
        if: runner.os != 'Linux'
        run: npx playwright test --project electron
      - name: Test on Electron, with a virtual display
        if: runner.os == 'Linux'
        run: xvfb-run --auto-servernum npx playwright test --project electron

      - name: Build the installers
        run: npm run package
      - uses: actions/upload-artifact@v5
        with:
          name: weir-${{ matrix.target }}
          path: release/Weir-*
          if-no-files-found: error

      - if: failure()
        uses: actions/upload-artifact@v5
        with:
          name: test-results-${{ matrix.target }}
          path: test-results
