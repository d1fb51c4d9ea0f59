# PyInstaller recipe. Two programs share one folder: the board, with no console, and the command line.
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules

here = Path(SPECPATH)
analysis = Analysis(
    [str(here.parent / "app" / "parboard" / "__main__.py")],
    pathex=[str(here.parent / "app")],
    # Panels, forms and events are loaded by name, which PyInstaller cannot see.
    hiddenimports=[*collect_submodules("parboard"), *collect_submodules("nameparser"), *collect_submodules("wakepy"), "font_roboto", "_rl_accel"],
    datas=[
        (str(here.parent / "resources"), "parboard/_resources"),
        *collect_data_files("font_roboto", includes=["**/Roboto-Regular.ttf", "**/Roboto-Bold.ttf", "**/LICENSE"]),
        *collect_data_files("tzdata"),
        *collect_data_files("nameparser"),
    ],
    excludes=["tkinter", "pytest", "setuptools", "pydantic", "pip", "PySide6.QtTest"],
)
archive = PYZ(analysis.pure)
programs = [
    EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=str(here / "icon.ico"))
    for name, console in (("PAR Board", False), ("parboard", True))
]
COLLECT(*programs, analysis.binaries, analysis.datas, name="parboard")
