name: Release

on:
  push:
    tags: ["v?[0-9]+.[0-9]+.[0-9]+"]

permissions:
  contents: write

jobs:
  # HACS offers a release as soon as it is published, and installs the attached zip.
  release:
    runs-on: ubuntu-latest
    env:
      GH_TOKEN: ${{ github.token }}
      TAG: ${{ github.ref_name }}
    steps:
      - uses: actions/checkout@v5
      - name: Check that the tag is the manifest's version
        run: test "${TAG#v}" = "$(jq -r .version custom_components/plasma_rs232/manifest.json)"
      - name: Build the zip and the wheel
        run: scripts/package
      - name: Attach them to a draft
        run: gh release create "$TAG" dist/* --draft --verify-tag --generate-notes
      - name: Publish
        run: gh release edit "$TAG" --draft=false
