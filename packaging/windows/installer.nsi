; Installs for one user, with no administrator. build_windows.py defines VERSION, FOLDER, REMOVALS, INSTALLER and SIZE_KB.

Target amd64-unicode
SetCompressor /SOLID lzma
SetCompressorDictSize 32
RequestExecutionLevel user
ManifestDPIAware true
AllowSkipFiles off

!include MUI2.nsh
!include LogicLib.nsh
!include WinVer.nsh

!define CLASSES "Software\Classes"
!define FILE_TYPE "ghgdesk.project"
!define LISTING "Software\Microsoft\Windows\CurrentVersion\Uninstall\ghgdesk"
!define WINDOWS_10_1809 17763

Name "ghgdesk"
BrandingText "ghgdesk ${VERSION}"
OutFile "${INSTALLER}"
; Settings and backups are in $LOCALAPPDATA\ghgdesk, which nothing here touches.
InstallDir "$LOCALAPPDATA\Programs\ghgdesk"
InstallDirRegKey HKCU "${LISTING}" InstallLocation

!define MUI_ICON ghgdesk.ico
!define MUI_UNICON ghgdesk.ico
!define MUI_WELCOMEFINISHPAGE_BITMAP welcome.bmp
!define MUI_LANGDLL_ALLLANGUAGES
!define MUI_LANGDLL_WINDOWTITLE "ghgdesk"
!define MUI_LANGDLL_INFO "เลือกภาษา / Choose a language"

!define MUI_WELCOMEPAGE_TITLE "$(WelcomeTitle)"
!define MUI_WELCOMEPAGE_TEXT "$(Welcome)"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!define MUI_FINISHPAGE_TITLE "$(FinishedTitle)"
!define MUI_FINISHPAGE_TEXT "$(Finished)"
!define MUI_FINISHPAGE_RUN "$INSTDIR\ghgdesk.exe"
!define MUI_FINISHPAGE_RUN_TEXT "$(OpenNow)"
!insertmacro MUI_PAGE_FINISH
!define MUI_UNCONFIRMPAGE_TEXT_TOP "$(ProjectsStay)"
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE Thai
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_RESERVEFILE_LANGDLL
ReserveFile /plugin System.dll
!include wording.nsh

!macro RequireClosed
  ; Windows lets nobody write to a library that is in use.
  ${DoWhile} ${FileExists} "$INSTDIR\runtime\python311.dll"
    ClearErrors
    FileOpen $0 "$INSTDIR\runtime\python311.dll" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(CloseFirst)" /SD IDCANCEL IDRETRY`
      SetErrorLevel 2
      Quit
    ${EndIf}
  ${Loop}
!macroend

!macro ChangePath ACTION
  ExecWait '"$INSTDIR\runtime\pythonw.exe" -B "$INSTDIR\runtime\command_path.py" ${ACTION} "$INSTDIR\bin"'
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=1000
!macroend

!macro AnnounceFileTypes
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Function .onInit
  ; Many Thai offices run Windows in English.
  StrCpy $LANGUAGE ${LANG_THAI}
  !insertmacro MUI_LANGDLL_DISPLAY
FunctionEnd

Function un.onInit
  ReadRegStr $0 HKCU "${LISTING}" InstallerLanguage
  ${If} $0 != ""
    StrCpy $LANGUAGE $0
  ${EndIf}
FunctionEnd

Section
  ${IfNot} ${AtLeastBuild} ${WINDOWS_10_1809}
    MessageBox MB_ICONSTOP "$(OldWindows)" /SD IDOK
    SetErrorLevel 2
    Quit
  ${EndIf}
  !insertmacro RequireClosed

  ; The older version removes its own files: a module left behind would still be found and loaded.
  ${If} ${FileExists} "$INSTDIR\uninstall.exe"
  ${AndIf} ${FileExists} "$INSTDIR\runtime\*.*"
    DetailPrint "$(RemovingOlder)"
    ClearErrors
    ExecWait '"$INSTDIR\uninstall.exe" /S _?=$INSTDIR' $0
    ${If} ${Errors}
    ${OrIf} $0 != 0
      Abort "$(OlderStays)"
    ${EndIf}
  ${EndIf}

  DetailPrint "$(Copying)"
  SetDetailsPrint none
  ; The uninstaller comes first, so that even an interrupted installation can be removed.
  SetOutPath "$INSTDIR"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  WriteRegStr HKCU "${LISTING}" DisplayName "ghgdesk"
  WriteRegStr HKCU "${LISTING}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${LISTING}" DisplayIcon "$INSTDIR\ghgdesk.exe"
  WriteRegStr HKCU "${LISTING}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${LISTING}" InstallerLanguage $LANGUAGE
  WriteRegStr HKCU "${LISTING}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${LISTING}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${LISTING}" EstimatedSize ${SIZE_KB}
  WriteRegDWORD HKCU "${LISTING}" NoModify 1
  WriteRegDWORD HKCU "${LISTING}" NoRepair 1

  File /r "${FOLDER}/*"

  CreateShortcut "$SMPROGRAMS\ghgdesk.lnk" "$INSTDIR\ghgdesk.exe"
  CreateShortcut "$DESKTOP\ghgdesk.lnk" "$INSTDIR\ghgdesk.exe"
  WriteRegStr HKCU "${CLASSES}\.ghgdesk" "" "${FILE_TYPE}"
  WriteRegStr HKCU "${CLASSES}\${FILE_TYPE}" "" "$(FileType)"
  WriteRegStr HKCU "${CLASSES}\${FILE_TYPE}\DefaultIcon" "" "$INSTDIR\ghgdesk.exe,0"
  WriteRegStr HKCU "${CLASSES}\${FILE_TYPE}\shell\open\command" "" '"$INSTDIR\ghgdesk.exe" "%1"'
  !insertmacro AnnounceFileTypes
  !insertmacro ChangePath add
SectionEnd

Section Uninstall
  !insertmacro RequireClosed
  !insertmacro ChangePath remove
  SetDetailsPrint none
  !include "${REMOVALS}"
  SetDetailsPrint both
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"

  Delete "$SMPROGRAMS\ghgdesk.lnk"
  Delete "$DESKTOP\ghgdesk.lnk"
  ReadRegStr $0 HKCU "${CLASSES}\.ghgdesk" ""
  ${If} $0 == "${FILE_TYPE}"
    DeleteRegKey HKCU "${CLASSES}\.ghgdesk"
  ${EndIf}
  DeleteRegKey HKCU "${CLASSES}\${FILE_TYPE}"
  DeleteRegKey HKCU "${LISTING}"
  !insertmacro AnnounceFileTypes
SectionEnd
