@echo off
rem Runs Backporch from the jars beside it.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
set "classes=%~dp0lib\*"
if defined BACKPORCH_EXTENSIONS set "classes=%classes%;%BACKPORCH_EXTENSIONS%"
"%java%" -XX:+UseSerialGC --add-exports java.base/jdk.internal.module=ALL-UNNAMED %BACKPORCH_JAVA_OPTS% -cp "%classes%" org.backporch.cli.Main %*
