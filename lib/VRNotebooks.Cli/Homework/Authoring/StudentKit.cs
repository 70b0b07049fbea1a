using System.Security.Cryptography;
using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Homework;

/// <summary>What a homework notebook needs around it: the set-up and the compiled library. Students and the grader use the same.</summary>
internal static class StudentKit
{
    /// <summary>The course that a master is in; for a master that stands alone, the tool's own.</summary>
    public static Course CourseOf(Master master) => Course.Containing(master.Notebook.Name) ?? Course.Original;

    /// <summary>The files, by their paths in a course that has been set up. Debugging symbols hold the teacher's paths, and stay behind.</summary>
    public static FileSet Of(Master master, Course course)
    {
        var kit = new FileSet { { Course.Setup, File.ReadAllBytes(course.PathOf(Course.Setup)) } };
        foreach (var (path, bytes) in FileSet.Read(course.PathOf(Course.Library), path => !NotebookReader.HasExtension(path, ".pdb")))
            kit.Add($"{Course.Library}/{path}", bytes);
        return kit;
    }

    public static string Digest(FileSet kit) => Json.Digest(kit.Values.Select(SHA256.HashData));
}
