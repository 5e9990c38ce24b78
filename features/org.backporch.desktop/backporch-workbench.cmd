@echo off
rem Starts the workbench. It needs a JDK, 17 or later, because it compiles simulators.
setlocal
set "JAVA=javaw"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\javaw"
if not defined BACKPORCH_WORKSPACE set "BACKPORCH_WORKSPACE=%USERPROFILE%\backporch-workspace"
for %%J in ("%~dp0plugins\org.eclipse.equinox.launcher_*.jar") do set "LAUNCHER=%%~fJ"
start "" "%JAVA%" -Djava.awt.headless=true --add-exports java.base/jdk.internal.module=ALL-UNNAMED ^
  %BACKPORCH_JAVA_OPTS% -jar "%LAUNCHER%" -data "%BACKPORCH_WORKSPACE%" %*
