using System.IO.Compression;
using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Homework;

/// <summary>The zip that a student gets: the template in both formats, and all that it needs to run.</summary>
internal static class Handout
{
    /// <summary>A fixed date makes the same master give the same bytes.</summary>
    private static readonly DateTimeOffset Date = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static byte[] Zip(Master master, Course course)
    {
        var template = master.Template();
        var files = StudentKit.Of(master, course);
        files.Add(template.Name, DibFormat.Write(template));
        files.Add(TrackedFiles.TwinOf(template), IpynbFormat.Write(template));
        files.Add("README.md", Resource.Text("handout.md").Replace("EXERCISE", master.Name));
        files.Add(".config/dotnet-tools.json", Resource.Text("dotnet-tools.json"));
        files.Add(".vscode/extensions.json", Resource.Text("extensions.json"));
        files.Add("kernel/kernel.json", Resource.Text("kernel.json"));
        foreach (var path in ((string[])["LICENSE", "THIRD-PARTY-NOTICES.md"]).Where(path => File.Exists(course.PathOf(path))))
            files.Add(path, File.ReadAllBytes(course.PathOf(path)));

        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (path, contents) in files)
            {
                var entry = zip.CreateEntry(path);
                entry.LastWriteTime = Date;
                using var stream = entry.Open();
                stream.Write(contents);
            }
        }

        return bytes.ToArray();
    }
}
