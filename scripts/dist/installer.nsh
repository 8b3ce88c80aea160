; What the Windows installer does beyond copying files. electron-builder runs the last two macros.
; addValiseKeys and removeValiseKeys are generated from the table of formats.
!include LogicLib.nsh
!include WordFunc.nsh

!define COMMAND_FOLDER "$INSTDIR\resources\bin"

; Before NSIS 3.06, /ifempty looks only for subkeys, and would take another program's values along.
!macro removeKeyIfEmpty KEY
  ClearErrors
  EnumRegValue $0 SHELL_CONTEXT "${KEY}" 0
  ${If} ${Errors}
    DeleteRegKey /ifempty SHELL_CONTEXT "${KEY}"
  ${EndIf}
!macroend

; $0 becomes the user's PATH, and $1 the same without the command's folder. $2 is 1 if it may be
; rewritten: NSIS cuts long strings short, so a long PATH is left alone.
!macro readUserPath
  System::Call 'advapi32::RegGetValueW(p 0x80000001, w "Environment", w "Path", i 0x1000FFFF, p 0, p 0, *i 0 r0) i .r1'
  StrLen $2 ";;${COMMAND_FOLDER};;"
  IntOp $0 $0 / 2
  IntOp $0 $0 + $2
  StrCpy $2 0
  ${If} $1 = 0 ; read
  ${OrIf} $1 = 2 ; not there yet
    ${If} $0 < ${NSIS_MAX_STRLEN}
      StrCpy $2 1
    ${EndIf}
  ${EndIf}

  ReadRegStr $0 HKCU "Environment" "Path"
  ${WordReplace} ";$0;" ";${COMMAND_FOLDER};" ";" "+" $1
  StrCpy $1 $1 -1 1
!macroend

!macro addToPath
  !insertmacro readUserPath
  ${If} $2 = 1
  ${AndIf} $0 == $1
    StrCpy $1 $0 "" -1
    ${If} $0 == ""
      StrCpy $0 "${COMMAND_FOLDER}"
    ${ElseIf} $1 == ";"
      StrCpy $0 "$0${COMMAND_FOLDER};"
    ${Else}
      StrCpy $0 "$0;${COMMAND_FOLDER}"
    ${EndIf}
    WriteRegExpandStr HKCU "Environment" "Path" $0
  ${EndIf}
!macroend

!macro removeFromPath
  !insertmacro readUserPath
  ${If} $2 = 1
  ${AndIf} $0 != $1
    ${If} $1 == ""
      DeleteRegValue HKCU "Environment" "Path"
    ${Else}
      WriteRegExpandStr HKCU "Environment" "Path" $1
    ${EndIf}
  ${EndIf}
!macroend

; Makes the changes, tells Explorer of them, and leaves the registers as they were.
!macro changeSystem KEYS PATH
  Push $0
  Push $1
  Push $2
  !insertmacro ${KEYS}
  !insertmacro ${PATH}
  ; SHCNE_ASSOCCHANGED, then WM_SETTINGCHANGE to every window.
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
  SendMessage 0xFFFF 0x001A 0 "STR:Environment" /TIMEOUT=1000
  ClearErrors
  Pop $2
  Pop $1
  Pop $0
!macroend

!macro customInstall
  !insertmacro changeSystem addValiseKeys addToPath
!macroend

!macro customUnInstall
  !insertmacro changeSystem removeValiseKeys removeFromPath
!macroend
