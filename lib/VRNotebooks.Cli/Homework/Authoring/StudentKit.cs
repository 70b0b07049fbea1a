using System.Security.Cryptography;
using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Homework;

/// <summary>
/// What a homework notebook needs around it: the set-up, the compiled library and the exercise's own files.
/// </summary>
internal static class StudentKit
{
    /// <summary>The course that a master is in; for a master that stands alone, the tool's own.</summary>
    public static Course CourseOf(Master master) => Course.Containing(master.Notebook.Name) ?? Course.Original;

    /// <summary>The kit in which submissions are marked. It has the files of the hidden checks too.</summary>
    public static FileSet Of(Master master, Course course) => With(new ExerciseFiles(master).ForGrading, course);

    /// <summary>
    /// Some files, and those of a course that has been set up. Debugging symbols hold the teacher's paths, and stay
    /// behind.
    /// </summary>
    public static FileSet With(FileSet files, Course course)
    {
        var kit = new FileSet { { Course.Setup, File.ReadAllBytes(course.PathOf(Course.Setup)) } };
        var library = FileSet.Read(course.PathOf(Course.Library), path => !NotebookReader.HasExtension(path, ".pdb"));
        foreach (var (path, bytes) in library)
            kit.Add($"{Course.Library}/{path}", bytes);
        foreach (var (path, bytes) in files)
            kit.TryAdd(path, bytes);
        return kit;
    }

    public static string Digest(FileSet kit) =>
        Json.Digest(kit.Select(file => new { file.Key, Hash = SHA256.HashData(file.Value) }));
}
