@echo off
rem Runs Precut from a checkout, which it builds when needed, or from an unpacked release.
rem JAVA_HOME chooses the Java, JAVA_OPTS adds options to it, and PRECUT_CLASSPATH adds jars.
setlocal DisableDelayedExpansion
for %%F in ("%~dp0.") do set "precut_home=%%~fF"
set "precut_java=java"
if defined JAVA_HOME set "precut_java=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if exist "%precut_java%" goto found
if not defined JAVA_HOME where /q java && goto found
echo precut: Java was not found. Install Java 17 or later, or set JAVA_HOME.>&2
exit /b 2

:found
if exist "%precut_home%\pom.xml" goto checkout
set precut_path=-cp "%precut_home%\lib\*"
if defined PRECUT_CLASSPATH set precut_path=-cp "%precut_home%\lib\*;%PRECUT_CLASSPATH%"
if exist "%precut_home%\lib" goto run
echo precut: the folder of this script has neither the sources nor a lib folder.>&2
exit /b 2

:checkout
rem A checkout's class path is too long for a command line, so it goes through a file.
set precut_path="@%precut_home%\cli\target\classpath.args"
"%precut_java%" "%precut_home%\cli\src\launcher\ClassPathFile.java" "%precut_home%" cmd /c mvn <nul >&2 && goto run
where /q mvn || (echo precut: Maven is needed to build this checkout. Install it, or use a release archive.>&2& exit /b 2)
echo precut: the build failed.>&2
exit /b 2

:run
rem The script precut gives the reasons for these options.
set "precut_options=-Xlog:all=off:stdout -Xlog:all=warning:stderr -Dsun.misc.unsafe.memory.access=allow"
if "%~1"=="solve" set "precut_options=%precut_options% -XX:MaxRecursiveInlineLevel=0 -XX:InlineSmallCode=1000 -XX:FreqInlineSize=120"
"%precut_java%" %precut_options% --enable-native-access=ALL-UNNAMED %JAVA_OPTS% "-Dprecut.home=%precut_home%" %precut_path% dev.precut.cli.Precut %*
exit /b %errorlevel%
