using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Homework;

namespace VRNotebooks.Cli.Tests.Homework;

/// <summary>Masters as the grader compiles them, for tests that start no kernel.</summary>
internal static class Papers
{
    public static async Task<ExamPaper> OfAsync(Master master)
    {
        var kernel = await CourseSetup.EnsureAsync(Course.Original, TextWriter.Null, CancellationToken.None);
        return new(master, new(kernel, StudentKit.Of(master, Course.Original), Sandbox: null, TimeSpan.FromSeconds(30), Megabytes: 2048));
    }
}
