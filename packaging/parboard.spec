# PyInstaller recipe. Two programs share one folder: the board, with no console, and the command line.
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules

here = Path(SPECPATH)
sys.path.insert(0, str(here))
from bundled_notices import notices_for, write_notices

analysis = Analysis(
    [str(here.parent / "app" / "parboard" / "__main__.py")],
    pathex=[str(here.parent / "app")],
    # Panels, forms and events are loaded by name, which PyInstaller cannot see.
    hiddenimports=[*collect_submodules("parboard"), *collect_submodules("nameparser"), *collect_submodules("wakepy"), "font_roboto", "_rl_accel"],
    datas=[
        (str(here.parent / "resources"), "parboard/_resources"),
        (str(here.parent / "docs" / "manual"), "parboard/_resources/manual"),
        *collect_data_files("font_roboto", includes=["**/Roboto-Regular.ttf", "**/Roboto-Bold.ttf", "**/LICENSE"]),
        *collect_data_files("tzdata"),
        *collect_data_files("nameparser"),
    ],
    excludes=["tkinter", "pytest", "setuptools", "pydantic", "pip", "PySide6.QtTest"],
    # The LGPL lets a user replace these, so they stay as files of their own.
    module_collection_mode={"PySide6": "py", "shiboken6": "py", "bidi": "py"},
)
# Qt offers its on-screen keyboard under the GPL alone. The board does not use it.
analysis.binaries = [each for each in analysis.binaries if "virtualkeyboard" not in each[0].lower()]
notices = notices_for(source for _, source, _ in (*analysis.pure, *analysis.binaries, *analysis.datas) if source)
archive = PYZ(analysis.pure)
programs = [
    EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=str(here / "icon.ico"))
    for name, console in (("PAR Board", False), ("parboard", True))
]
COLLECT(*programs, analysis.binaries, analysis.datas, name="parboard")
write_notices(Path(DISTPATH) / "parboard", notices)
