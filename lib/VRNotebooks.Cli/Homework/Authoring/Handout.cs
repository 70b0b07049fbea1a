using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Homework;

/// <summary>The zip that a student gets: the template in both formats, and all that it needs to run.</summary>
internal static class Handout
{
    public static byte[] Zip(Master master, Course course, ExerciseFiles own)
    {
        var template = master.Template();
        var files = new FileSet
        {
            { template.Name, DibFormat.Write(template) },
            { TrackedFiles.TwinOf(template), IpynbFormat.Write(template) },
            { "README.md", Resource.Text("handout.md").Replace("EXERCISE", master.Name) },
            { ".config/dotnet-tools.json", Resource.Text("dotnet-tools.json") },
            { ".vscode/extensions.json", Resource.Text("extensions.json") },
            { "kernel/kernel.json", Resource.Text("kernel.json") },
        };
        foreach (var path in ((string[])["LICENSE", "THIRD-PARTY-NOTICES.md"]).Where(path => File.Exists(course.PathOf(path))))
            files.Add(path, File.ReadAllBytes(course.PathOf(path)));
        foreach (var (path, bytes) in StudentKit.With(own.ForStudents, course))
            files.TryAdd(path, bytes);
        return Archive.Zip(files);
    }
}
