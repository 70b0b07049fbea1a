name: Course

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:
    inputs:
      publish:
        description: Publish the students' site to GitHub Pages
        type: boolean
        default: false

permissions:
  contents: read

env:
  DOTNET_CLI_TELEMETRY_OPTOUT: "1"
  DOTNET_NOLOGO: "1"

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"

      # These let the browser tests run. Each runner already has Node.js and Chrome.
      - run: npm install --no-audit --no-fund
      - run: pip install jupyterlab notebook

      # Ubuntu's own rule would keep Chrome from starting its sandbox.
      - if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0

      # The tests compare a fresh run with the stored results, so they come before the build, which rewrites those.
      - run: dotnet test -maxcpucount:1
      - run: dotnet run --project lib/VRNotebooks.Cli -c Release -- build

      # Never artifacts/site-with-solutions.
      - if: inputs.publish && runner.os == 'Linux'
        uses: actions/upload-pages-artifact@v4
        with:
          path: artifacts/site

  publish:
    if: inputs.publish
    needs: test
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4
