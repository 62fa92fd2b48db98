name: CI

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    # Home Assistant's and HACS's rules change without a commit here.
    - cron: "17 4 * * 1"

permissions:
  contents: read

jobs:
  tests:
    runs-on: ubuntu-latest
    # Debian, since Ubuntu ships Chromium only as a snap.
    container:
      image: python:3.14-bookworm
      # The ESPHome tests make a network namespace.
      options: --init --cap-add SYS_ADMIN --cap-add NET_ADMIN
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - run: bash .ci/run

  hassfest:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: home-assistant/actions/hassfest@master

  hacs:
    runs-on: ubuntu-latest
    steps:
      - uses: hacs/action@main
        with:
          category: integration
