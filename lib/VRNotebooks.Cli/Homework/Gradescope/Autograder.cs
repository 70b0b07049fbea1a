using System.Buffers.Binary;
using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Files;

namespace VRNotebooks.Cli.Homework;

/// <summary>
/// The zip from which Gradescope builds an autograder: its scripts, this tool, and a course with the one master in it.
/// </summary>
internal static class Autograder
{
    private static readonly string[] Scripts = ["setup.sh", "run_autograder", "mark.sh"];

    public static byte[] Zip(Master master, Course course, ExerciseFiles own)
    {
        var bytes = TextFile.ReadBytes(master.Notebook.Name);

        // The master lies where the template does, so that its paths lead to the same files.
        var masterPath = $"course/{Course.Homework}/{Path.GetFileName(master.Notebook.Name)}";
        var files = new FileSet
        {
            { masterPath, bytes },
            { "master.txt", masterPath },
            { "seed.txt", SeedOf(bytes).ToString(CultureInfo.InvariantCulture) },
        };
        foreach (var script in Scripts)
            files.Add(script, Resource.Text(script));
        foreach (var (path, contents) in StudentKit.With(own.ForGrading, course))
            files.TryAdd($"course/{path}", contents);
        foreach (var path in ToolFiles())
            files.Add($"tool/{path}", File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, path)));
        return Archive.Zip(files, Scripts);
    }

    /// <summary>
    /// One seed for all, so that handing in again is no second throw of the dice. It is as secret as the solutions.
    /// </summary>
    private static long SeedOf(byte[] master) => BinaryPrimitives.ReadInt64LittleEndian(SHA256.HashData(master)) >>> 11;

    /// <summary>The running tool's own assemblies, which run on Linux wherever they were installed.</summary>
    private static IEnumerable<string> ToolFiles()
    {
        var name = typeof(Autograder).Assembly.GetName().Name;
        string[] settings = [$"{name}.deps.json", $"{name}.runtimeconfig.json"];
        var dependencies = JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, settings[0])))!;
        var libraries = dependencies["targets"]!.AsObject().SelectMany(target => target.Value!.AsObject()).ToList();
        IEnumerable<string> Listed(string kind) =>
            libraries.SelectMany(library => library.Value![kind]?.AsObject() ?? []).Select(file => file.Key);

        var files = Listed("runtime").Select(path => Path.GetFileName(path)).Concat(Listed("runtimeTargets"));
        return settings.Concat(files.Where(path => File.Exists(Path.Combine(AppContext.BaseDirectory, path)))).Distinct();
    }
}
