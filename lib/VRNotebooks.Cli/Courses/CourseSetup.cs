using System.Security.Cryptography;
using System.Text;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Kernels;

namespace VRNotebooks.Cli.Courses;

/// <summary>Puts the library where <c>setup.dib</c> looks for it: compiled from the course's source, or else copied from the tool.</summary>
internal static class CourseSetup
{
    private const string Project = "lib/VRNotebooks.Interactive/VRNotebooks.Interactive.csproj";
    private const string Assembly = $"{Course.Library}/VRNotebooks.Interactive.dll";
    private const string Stamp = "artifacts/notebook.stamp";

    /// <summary>Does whatever is missing of the set-up, and returns the kernel. Outside a course the kernel is all there is to it.</summary>
    public static async Task<KernelInstallation> EnsureAsync(Course? course, TextWriter progress, CancellationToken cancel)
    {
        if (course is not null)
            await EnsureLibraryAsync(course, progress, cancel);
        return await KernelInstallation.RestoreAsync(progress, cancel);
    }

    public static bool HasLibrary(Course course) => File.Exists(course.PathOf(Assembly));

    public static bool IsCurrent(Course course) => HasLibrary(course)
        && (!HasSource(course) || (File.Exists(course.PathOf(Stamp)) && File.ReadAllText(course.PathOf(Stamp)) == Fingerprint(course)));

    private static bool HasSource(Course course) => File.Exists(course.PathOf(Project));

    private static async Task EnsureLibraryAsync(Course course, TextWriter progress, CancellationToken cancel)
    {
        if (IsCurrent(course))
            return;
        using var turn = await WaitForTurnAsync(course, cancel);
        if (IsCurrent(course))
            return;
        if (!HasSource(course))
        {
            await EnsureLibraryAsync(Course.Original, progress, cancel);
            Install(Course.Original.PathOf(Course.Library), course);
            return;
        }

        progress.WriteLine("Compiling the library for the notebooks...");
        var fingerprint = Fingerprint(course);
        using var published = new TemporaryFolder();

        // The analysers would take most of the time, and they are the ordinary build's business.
        var (succeeded, output) = await DotNet.RunAsync(
            course.Root, ["publish", Project, "-c", "Release", "-o", published.Path, "-v", "quiet", "--disable-build-servers", "-p:RunAnalyzers=false"], cancel);
        if (!succeeded)
            throw new FailureException($"The library did not compile.\n{output}");
        Install(published.Path, course);
        File.WriteAllText(course.PathOf(Stamp), fingerprint);
    }

    private static void Install(string library, Course course)
    {
        try
        {
            FileSet.Read(library).Replace(course.PathOf(Course.Library));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new FailureException($"{Course.Library} could not be written. If a notebook is open, close it: its kernel locks the library.\n{error.Message}");
        }
    }

    /// <summary>Two commands started together must not both compile into the same folders.</summary>
    private static async Task<FileStream> WaitForTurnAsync(Course course, CancellationToken cancel)
    {
        Directory.CreateDirectory(course.PathOf("artifacts"));
        var path = course.PathOf("artifacts/notebook.lock");
        while (true)
        {
            try
            {
                return new(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
            }
            catch (IOException) when (File.Exists(path))
            {
                await Task.Delay(200, cancel);
            }
        }
    }

    /// <summary>A hash of contents, since dates change with every checkout.</summary>
    private static string Fingerprint(Course course)
    {
        string[] projects = ["lib/VRNotebooks", "lib/VRNotebooks.Interactive", "lib/VRNotebooks.Cli/Editors"];
        var sources = projects.SelectMany(project => FileSet.PathsUnder(course.PathOf(project)).Select(path => $"{project}/{path}"));
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var path in sources.Concat(course.FilesIn(".", ".props")))
        {
            hash.AppendData(Encoding.UTF8.GetBytes(path));
            hash.AppendData(File.ReadAllBytes(course.PathOf(path)));
        }

        return Convert.ToHexString(hash.GetHashAndReset());
    }
}
