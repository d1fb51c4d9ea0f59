name: Windows

on: [push, pull_request]

jobs:
  build:
    runs-on: windows-latest
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: python packaging/bootstrap.py test
      - run: python packaging/bootstrap.py bundle
      - name: Build the installer
        shell: pwsh
        run: |
          choco install innosetup --no-progress -y
          $version = (dist/parboard/parboard.exe --version).Split()[-1]
          & "${env:ProgramFiles(x86)}\Inno Setup 6\ISCC.exe" "/DVersion=$version" packaging/installer.iss
      - uses: actions/upload-artifact@v4
        with:
          name: parboard-setup
          path: dist/parboard-setup.exe
