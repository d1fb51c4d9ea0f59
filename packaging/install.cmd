@echo off
rem Installs PAR Board for this user from the wheels beside this file. Needs 64-bit Python 3.11, 3.12 or 3.13.
setlocal
set "TARGET=%LOCALAPPDATA%\Programs\parboard-env"
for %%V in (3.13 3.12 3.11) do if not exist "%TARGET%\Scripts\python.exe" py -%%V -m venv "%TARGET%" 2>nul
if not exist "%TARGET%\Scripts\python.exe" (
    echo Python 3.11, 3.12 or 3.13 was not found. Install it, then run this again.
    pause
    exit /b 1
)
"%TARGET%\Scripts\python.exe" -c "import sys; sys.exit(sys.getwindowsversion().build < 17763 or sys.maxsize < 2**32)"
if errorlevel 1 (
    echo PAR Board needs 64-bit Python on Windows 10, version 1809 or later, or on Windows 11.
    pause
    exit /b 1
)
"%TARGET%\Scripts\python.exe" -m pip install --no-index --no-deps --force-reinstall --find-links "%~dp0wheels" -r "%~dp0requirements.txt"
if errorlevel 1 (
    pause
    exit /b 1
)
copy /y "%~dp0icon.ico" "%TARGET%\icon.ico" >nul
powershell -NoProfile -Command "$link = (New-Object -ComObject WScript.Shell).CreateShortcut([Environment]::GetFolderPath('Desktop') + '\PAR Board.lnk'); $link.TargetPath = $env:TARGET + '\Scripts\parboard-window.exe'; $link.IconLocation = $env:TARGET + '\icon.ico'; $link.Save()"
echo PAR Board is on the desktop.
pause
