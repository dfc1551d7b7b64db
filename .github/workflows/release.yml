# On a tag such as v2.0.0: tests and builds every download, and attaches them to a draft release.
# This workflow has not been run. The scripts that it calls have been, on Debian 12.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 180
    steps:
      # Without git, the checkout would not be a repository.
      - run: apt-get update && apt-get install -y --no-install-recommends git ca-certificates
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: scripts/release "$GITHUB_REF_NAME"
      - run: .ci/run
      - run: scripts/test-wheel
      - run: scripts/test-windows
      - run: scripts/test-blender
      - run: scripts/test-blender --wine
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: build/release
  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: release
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --title "marble3d ${GITHUB_REF_NAME#v}" --notes "README.md says which file to take." ./*
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
