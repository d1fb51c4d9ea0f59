; Inno Setup 6 recipe: a per-user install of dist\parboard. Build with: iscc /DVersion=1.3.0 packaging\installer.iss

[Setup]
AppId=PARBoard
AppName=PAR Board
AppVersion={#Version}
; Where {autopf} leads for one user. Wine 8 cannot expand that.
DefaultDirName={localappdata}\Programs\PAR Board
DisableProgramGroupPage=yes
PrivilegesRequired=lowest
ArchitecturesAllowed=x64compatible
ArchitecturesInstallIn64BitMode=x64compatible
; Qt 6.12 needs Windows 10, version 1809.
MinVersion=10.0.17763
ChangesAssociations=yes
SetupIconFile=icon.ico
UninstallDisplayIcon={app}\PAR Board.exe
OutputDir=..\dist
OutputBaseFilename=parboard-setup

[Messages]
WinVersionTooLowError=PAR Board needs 64-bit Windows 10, version 1809 or later, or Windows 11, and this Windows is older.
WindowsVersionNotSupported=PAR Board needs 64-bit Windows 10, version 1809 or later, or Windows 11, and this Windows is not one of those.
OnlyOnTheseArchitectures=PAR Board needs 64-bit Windows 10, version 1809 or later, or Windows 11, and this Windows is not 64-bit.

[InstallDelete]
; Libraries of the version before. Incidents are kept elsewhere, and outlive an upgrade or an uninstall.
Type: filesandordirs; Name: "{app}\_internal"

[Files]
Source: "..\dist\parboard\*"; DestDir: "{app}"; Flags: recursesubdirs ignoreversion

[Icons]
Name: "{autoprograms}\PAR Board"; Filename: "{app}\PAR Board.exe"
Name: "{autoprograms}\PAR Board practice fire"; Filename: "{app}\PAR Board.exe"; Parameters: "--demo"
Name: "{autodesktop}\PAR Board"; Filename: "{app}\PAR Board.exe"

[Registry]
Root: HKA; Subkey: "Software\Classes\.parboard"; ValueType: string; ValueData: "PARBoard.Incident"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\PARBoard.Incident"; ValueType: string; ValueData: "PAR Board incident"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\PARBoard.Incident\DefaultIcon"; ValueType: string; ValueData: "{app}\PAR Board.exe,0"
Root: HKA; Subkey: "Software\Classes\PARBoard.Incident\shell\open\command"; ValueType: string; ValueData: """{app}\PAR Board.exe"" ""%1"""
