@echo off
rem The command line of an installed Valise. The installer adds this folder to the PATH.
setlocal
set ELECTRON_RUN_AS_NODE=1
set ELECTRON_NO_ASAR=1
"%~dp0..\..\Valise.exe" "%~dp0..\app\dist\cli.cjs" %*
