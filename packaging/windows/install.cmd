@echo off
rem Installs Spanfill for this user's GIMP 3. With /remove, it takes it away again.
rem Paths stay in quotes and out of blocks, for a user's name may hold anything.
setlocal DisableDelayedExpansion
set "files=%~dp0files"
set "operations=%LOCALAPPDATA%\gegl-0.4\plug-ins"
set "data=%LOCALAPPDATA%\spanfill"
set failed=0
set found=0
set action=add
if /i "%~1"=="/remove" set action=remove

rem GIMP for ARM64 has libraries that an x64 plug-in cannot load.
if %action%==add if /i "%PROCESSOR_ARCHITECTURE%"=="ARM64" goto wrong_processor
if %action%==add if /i "%PROCESSOR_ARCHITEW6432%"=="ARM64" goto wrong_processor

"%SystemRoot%\System32\tasklist.exe" /fo csv /nh 2>nul | "%SystemRoot%\System32\findstr.exe" /i "gimp" >nul
if not errorlevel 1 goto gimp_is_open
if %action%==add if not exist "%files%\flood-fill.exe" goto not_extracted

if not exist "%APPDATA%\GIMP" goto chosen_profile
pushd "%APPDATA%\GIMP"
for /d %%P in (3.*) do call :serve_profile %%P
popd

:chosen_profile
if not defined GIMP3_DIRECTORY goto %action%_data
set "profile=%GIMP3_DIRECTORY%"
if not exist "%profile%\plug-ins" set "profile=%USERPROFILE%\%GIMP3_DIRECTORY%"
if exist "%profile%\plug-ins" call :%action%_plug_in
goto %action%_data

:serve_profile
set "profile=%APPDATA%\GIMP\%~1"
goto %action%_plug_in

:add_plug_in
set found=1
mkdir "%profile%\plug-ins\flood-fill" 2>nul
copy /y "%files%\flood-fill.exe" "%profile%\plug-ins\flood-fill" >nul
if errorlevel 1 (set failed=1) else echo Installed the plug-in in "%profile%\plug-ins\flood-fill"
goto :eof

:remove_plug_in
del /q "%profile%\plug-ins\flood-fill\flood-fill.exe" 2>nul
rmdir "%profile%\plug-ins\flood-fill" 2>nul
if exist "%profile%\plug-ins\flood-fill\flood-fill.exe" set failed=1
goto :eof

:add_data
if %found%==0 goto no_profile
mkdir "%operations%" 2>nul
copy /y "%files%\spanfill.dll" "%operations%" >nul
if errorlevel 1 (set failed=1) else echo Installed the operations in "%operations%"
pushd "%files%\locale"
for /d %%L in (*) do call :add_language %%L
popd
if %failed%==0 echo Installed the translations in "%data%\locale"
if %failed%==1 goto file_in_use
echo.
echo Start GIMP, open a picture, and choose Filters ^> Render ^> Flats... or Flood Fill...
goto done

:add_language
mkdir "%data%\locale\%~1\LC_MESSAGES" 2>nul
copy /y "%~1\LC_MESSAGES\spanfill.mo" "%data%\locale\%~1\LC_MESSAGES" >nul
if errorlevel 1 set failed=1
goto :eof

:remove_data
del /q "%operations%\spanfill.dll" 2>nul
if exist "%operations%\spanfill.dll" set failed=1
rmdir /s /q "%data%\locale" 2>nul
rmdir "%data%" 2>nul
if %failed%==1 goto file_in_use
echo Spanfill is removed. Its settings, and the colours that you named, are still there.
goto done

:wrong_processor
echo This download is for x64 processors, and this one is ARM64. Nothing was installed.
goto stopped

:gimp_is_open
echo GIMP is open. Save your work, close GIMP, and run this again.
goto stopped

:not_extracted
echo Right-click the zip file, choose Extract All, and run the install.cmd in the new folder.
goto stopped

:no_profile
echo GIMP 3 has no profile here yet. Start GIMP 3 once, close it, and run this again.
goto stopped

:file_in_use
echo A file could not be changed. Close GIMP and any program that uses GEGL, and run this again.

:stopped
set failed=1

:done
echo.
pause
exit /b %failed%
