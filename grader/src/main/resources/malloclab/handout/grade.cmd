@echo off
rem Runs malloclab on Windows.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" --describe-module jdk.compiler >nul 2>nul
if errorlevel 1 (
  echo grade: no Java compiler was found; install a JDK, version 17 or later, or set JAVA_HOME 1>&2
  exit /b 3
)
"%JAVA%" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:MaxRAMPercentage=50 "-Dmalloclab.home=%~dp0." -Dmalloclab.command=grade.cmd -cp "%~dp0lib\*" malloclab.grader.cli.Main %*
exit /b %errorlevel%
