name: Gate

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  gate:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0 # The last release is built from its commit.
          persist-credentials: false
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          # The last runs Maven, and the tests run the jars on it. The build compiles with the first.
          java-version: |
            25
            17
          cache: maven
      - run: .ci/run
        env:
          GCAS_REQUIRE_OLD_JDK: 'true' # The tests on JDK 17 fail if they cannot run.
      - uses: actions/upload-artifact@v6
        if: ${{ !cancelled() }}
        with:
          name: report-${{ matrix.runner }}
          path: |
            conformance/target/gcas-report
            */target/surefire-reports
            */target/failsafe-reports

  jdk21:
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: |
            21
            25
          cache: maven
      - run: mvn --batch-mode test -pl universal -am -Djdk21="$JAVA_HOME_21_X64"
