@echo off
rem Runs malloclab on Windows.
setlocal
rem Flags in these would reach the JVM, and could clash with the ones below.
set "JAVA_TOOL_OPTIONS="
set "JDK_JAVA_OPTIONS="
set "_JAVA_OPTIONS="
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" --describe-module jdk.compiler >nul 2>nul
if errorlevel 1 (
  echo grade: no working Java compiler was found; install a JDK, version 17 or later, or set JAVA_HOME 1>&2
  exit /b 3
)
rem The program adds 100 to its exit code, so any other code is a failure of the JVM.
"%JAVA%" -Xlog:disable -XX:+UnlockDiagnosticVMOptions -XX:-DisplayVMOutput -XX:-PrintWarnings -XX:+SuppressFatalErrorMessage -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:MaxRAMPercentage=50 "-Dmalloclab.home=%~dp0." -Dmalloclab.exitBase=100 -Dmalloclab.command=grade.cmd -cp "%~dp0lib\*" malloclab.grader.cli.Main %*
set /a "STATUS=%errorlevel% - 100"
if %STATUS% geq 0 if %STATUS% leq 3 exit /b %STATUS%
echo grade: Java could not start or was stopped, so there is no mark; close other programs to free memory, or install the JDK again 1>&2
exit /b 3
