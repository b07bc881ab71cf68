name: Tests

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: "17 5 * * 1"
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.event_name }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  tox:
    name: ${{ matrix.env }}
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          - { python: "3.11", env: py311-test-oldestdeps }
          - { python: "3.11", env: py311-test }
          - { python: "3.12", env: py312-test }
          - { python: "3.13", env: py313-test }
          - { python: "3.14", env: py314-test }
          - { python: "3.13", env: "codestyle,script" }
          - { python: "3.13", env: types }
          - { python: "3.13", env: build_docs }
          - { python: "3.13", env: install }
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - run: python -m pip install tox
      - run: tox run --skip-missing-interpreters false -e "$ENVIRONMENT"
        env:
          ENVIRONMENT: ${{ matrix.env }}

  # This downloads from the publishers, so it runs only weekly or on request.
  real-files:
    if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.14"
      - name: Install LaTeX and LibreOffice
        run: |
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends poppler-utils libreoffice-calc \
            texlive-latex-base texlive-latex-recommended texlive-fonts-recommended \
            texlive-publishers
      - run: python -m pip install tox
      - run: tox run -e py314-test -- --remote-data
