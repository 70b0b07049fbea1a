# What setup.sh and run_autograder share. They set $source to the folder that holds this file.

export PATH="/opt/dotnet:$PATH" HOME="${HOME:-/root}" DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 LC_ALL=C.UTF-8

# The kernel is kept where any user may read it.
export NUGET_PACKAGES=/opt/vrn/packages

# A container seldom allows the sandbox. Students' code then runs as a user who can read neither the master nor the results.
export VRN_KERNEL_USER=nobody
chmod go= "$source"

master="$source/$(cat "$source/master.txt")"

# mark WORK FOLDER. An autograder has less than a core by default, so a part gets twice the usual time.
mark() {
  dotnet "$source/tool/VRNotebooks.Cli.dll" grade "$master" "$1" --out "$2" --seed "$(cat "$source/seed.txt")" --timeout 60
}
