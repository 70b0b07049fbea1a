using System.Diagnostics;
using System.Globalization;
using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Kernels;

namespace VRNotebooks.Cli.Homework;

/// <summary>The conditions under which every submission runs.</summary>
/// <param name="Kernel">The kernel to start.</param>
/// <param name="Kit">What a student has beside the notebook.</param>
/// <param name="Sandbox">Null where there is none.</param>
/// <param name="Time">For each part: the student's cells and the checks together.</param>
/// <param name="Megabytes">For the kernel, its own share included.</param>
internal sealed record ExamRoom(KernelInstallation Kernel, FileSet Kit, Sandbox? Sandbox, TimeSpan Time, int Megabytes)
{
    /// <summary>
    /// Lays the kit out in an empty folder, and says how to start a kernel there with nothing of this process's
    /// environment.
    /// </summary>
    public ProcessStartInfo Prepare(string folder)
    {
        var course = Path.Combine(folder, "course");
        var home = Directory.CreateDirectory(Path.Combine(folder, "home")).FullName;
        Kit.WriteTo(course);
        var start = Kernel.StartInfo(Directory.CreateDirectory(Path.Combine(course, Course.Homework)).FullName);
        if (Sandbox is not null)
        {
            // The kernel is installed under the home folder, which must not show even as a name.
            var working = $"{Sandbox.Root}/{Course.Homework}";
            var inside = (Kernel with { Folder = "/kernel" }).StartInfo(working);

            // It does not start without a list of users, and an empty one will do.
            var users = Path.Combine(folder, "users");
            File.WriteAllText(users, "");
            var data = Directory.GetFileSystemEntries(start.WorkingDirectory)
                .Select(path => (path, $"{working}/{Path.GetFileName(path)}"));
            (string, string)[] visible =
                [(Kernel.Folder, "/kernel"), (course, Sandbox.Root), (users, "/etc/passwd"), .. data];
            start = Sandbox.Wrap([inside.FileName, .. inside.ArgumentList], visible, working);
            home = "/tmp";
        }
        else if (OperatingSystem.IsLinux() && Environment.GetEnvironmentVariable("VRN_KERNEL_USER") is { Length: > 0 } user)
        {
            start.UserName = user;
            const UnixFileMode OpenToAll = (UnixFileMode)0b111_111_111;
            foreach (var own in (string[])[folder, home, start.WorkingDirectory])
                File.SetUnixFileMode(own, OpenToAll);
        }

        start.Environment.Clear();
        foreach (var (name, value) in KernelInstallation.Settings.Concat(Variables(home)))
            start.Environment[name] = value;
        return start;
    }

    private Dictionary<string, string> Variables(string home)
    {
        string[] homes = ["HOME", "USERPROFILE", "APPDATA", "LOCALAPPDATA", "DOTNET_CLI_HOME", "TMPDIR", "TEMP", "TMP"];
        var variables = homes.ToDictionary(name => name, _ => home);
        variables["PATH"] = variables["DOTNET_ROOT"] = DotNet.Root;
        variables["LANG"] = "C.UTF-8";
        variables["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1";
        variables["VRN_HEADLESS"] = "1";

        // A kernel lives for seconds, and profiling its code would cost more than it gains.
        variables["DOTNET_TieredPGO"] = "0";

        // The memory watch ends a kernel at the limit. This stops one that outruns the watch.
        variables["DOTNET_GCHeapHardLimit"] = ((2L * Megabytes) << 20).ToString("X", CultureInfo.InvariantCulture);
        foreach (var needed in (string[])["SystemRoot", "DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"])
        {
            if (Environment.GetEnvironmentVariable(needed) is { } value)
                variables[needed] = value;
        }

        if (Sandbox is null)
            variables["VRN_PARENT"] = Environment.ProcessId.ToString(CultureInfo.InvariantCulture);
        return variables;
    }
}
