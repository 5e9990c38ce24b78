@echo off
rem Runs Backporch from the jars beside it.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" -XX:+UseSerialGC --add-exports java.base/jdk.internal.module=ALL-UNNAMED %BACKPORCH_JAVA_OPTS% -cp "%~dp0lib\*" org.backporch.cli.Main %*
