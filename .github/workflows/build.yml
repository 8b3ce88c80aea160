# Tests on every push. A tag such as v1.2.0 also builds the packages, and drafts a release of them.
name: Build

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  linux:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    container:
      image: node:22-bookworm
      # The tests mount disks and FUSE, and Chromium's sandbox makes namespaces.
      options: --privileged --init --shm-size 2g
    steps:
      - uses: actions/checkout@v5
      - run: git config --global --add safe.directory "$PWD"
      - run: .ci/run
        env:
          VALISE_NO_FALLBACK: 1
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: test-results-linux
          path: test-results

  test:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-2025, macos-15]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - run: npm ci
      - run: npm test
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: test-results-${{ matrix.os }}
          path: test-results

  package:
    if: github.ref_type == 'tag'
    needs: [linux, test]
    strategy:
      matrix:
        # Each on its own processor, since npm installs only that one's native packages.
        include:
          - { os: ubuntu-24.04, targets: deb rpm AppImage }
          - { os: ubuntu-24.04-arm, targets: deb rpm AppImage }
          - { os: windows-2025, targets: nsis, certificate: WINDOWS }
          - { os: macos-15, targets: dmg, certificate: MAC }
          # GitHub is retiring its Intel Macs; the variable can name another runner.
          - { os: "${{ vars.INTEL_MAC_RUNNER || 'macos-15-intel' }}", targets: dmg, certificate: MAC }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - name: Check that the tag is the version
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install --yes rpm
      - run: npm ci
      - run: npm run dist -- ${{ matrix.targets }}
        env:
          VALISE_NO_FALLBACK: 1
          # A secret that is not set is empty, and then nothing is signed with it.
          CSC_LINK: ${{ secrets[format('{0}_CERTIFICATE', matrix.certificate)] }}
          CSC_KEY_PASSWORD: ${{ secrets[format('{0}_CERTIFICATE_PASSWORD', matrix.certificate)] }}
          APPLE_ID: ${{ matrix.certificate == 'MAC' && secrets.APPLE_ID || '' }}
          APPLE_APP_SPECIFIC_PASSWORD: ${{ matrix.certificate == 'MAC' && secrets.APPLE_APP_SPECIFIC_PASSWORD || '' }}
          APPLE_TEAM_ID: ${{ matrix.certificate == 'MAC' && secrets.APPLE_TEAM_ID || '' }}
      - uses: actions/upload-artifact@v4
        with:
          name: packages-${{ matrix.os }}
          path: |
            release/valise_*
            !release/*.blockmap
          if-no-files-found: error

  release:
    needs: package
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          pattern: packages-*
          merge-multiple: true
      - run: sha256sum valise_* > SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --draft --title "Valise ${GITHUB_REF_NAME#v}" valise_* SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
