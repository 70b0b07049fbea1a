using System.Text.Json.Nodes;
using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Kernels;

namespace VRNotebooks.Cli.Tests.Commands;

public sealed class SetupTests : IDisposable
{
    private const string Source = "lib/VRNotebooks.Interactive/A.cs";
    private const string Library = "artifacts/notebook/VRNotebooks.Interactive.dll";

    private readonly TemporaryFolder _home = new();
    private readonly TinyCourse _course = new()
    {
        ["Directory.Build.props"] = "<Project><PropertyGroup><TargetFramework>net10.0</TargetFramework><UseArtifactsOutput>true</UseArtifactsOutput></PropertyGroup></Project>",
        ["lib/VRNotebooks.Interactive/VRNotebooks.Interactive.csproj"] = "<Project Sdk=\"Microsoft.NET.Sdk\" />",
        [Source] = "public class A { }",
    };

    [Fact]
    public async Task The_library_is_compiled_only_when_its_source_changed_and_a_failure_keeps_the_last_one()
    {
        Assert.Contains("Compiling", (await SetUpAsync()).Succeeded());
        var compiled = _course[Library];
        Assert.StartsWith("MZ", compiled);

        File.SetLastWriteTimeUtc(_course.Course.PathOf(Source), DateTime.UtcNow.AddHours(1));
        Assert.DoesNotContain("Compiling", (await SetUpAsync()).Succeeded());

        _course[Source] = "public class A {";
        var (code, said) = await SetUpAsync();
        Assert.Equal(1, code);
        Assert.Contains("error CS1513", said);
        Assert.Equal(compiled, _course[Library]);
        Assert.False(CourseSetup.IsCurrent(_course.Course));
    }

    [Fact]
    public async Task The_doctor_says_what_to_run_for_a_library_that_is_not_set_up()
    {
        File.Delete(_course.Course.PathOf(Library));
        var (code, said) = await _course.RunAsync("doctor");

        Assert.Equal(1, code);
        Assert.Matches("ok +SDK", said);
        Assert.Matches("PROBLEM +Library +It is not set up. Run `vrn setup`.", said);
    }

    [Fact]
    public async Task A_notebook_opened_before_the_set_up_says_what_to_run()
    {
        File.Delete(_course.Course.PathOf(Library));
        _course[Course.Setup] = File.ReadAllText(Course.Original.PathOf(Course.Setup));
        var cancel = TestContext.Current.CancellationToken;
        var runner = new NotebookRunner(await KernelInstallation.RestoreAsync(TextWriter.Null, cancel), new(TimeSpan.FromMinutes(3)));
        var run = await runner.RunAsync(TinyCourse.Lecture("a", "#!import ../setup.dib"), Directory.CreateDirectory(_course.Course.PathOf(Course.Lectures)).FullName, cancel);

        Assert.Contains("vrn setup", Assert.Single(run.Failures));
    }

    [Fact]
    public async Task The_kernel_is_still_found_after_NuGets_folder_was_changed()
    {
        await KernelInstallation.RestoreAsync(TextWriter.Null, TestContext.Current.CancellationToken);
        var register = Vrn.Command("jupyter");
        register.Environment["NUGET_PACKAGES"] = _course.Course.PathOf("packages");
        register.Environment["JUPYTER_DATA_DIR"] = _course.Course.Root;

        (await register.FinishAsync()).Succeeded();
        Assert.True(File.Exists((string?)JsonNode.Parse(_course["kernels/.net-csharp/kernel.json"])!["argv"]![1]));
    }

    [Fact]
    public async Task A_new_course_has_the_lectures_and_a_library_and_ignores_what_a_build_leaves()
    {
        var copy = new Course(_course.Course.PathOf("copy"));
        (await Vrn.Command("new", copy.Root).WithHome(_home.Path).FinishAsync()).Succeeded();

        Assert.Equal(Course.Original.FilesIn(Course.Lectures, ".dib"), copy.FilesIn(Course.Lectures, ".dib"));
        Assert.True(CourseSetup.IsCurrent(copy));
        Assert.Contains("artifacts/\n", _course["copy/.gitignore"]);
    }

    [Fact]
    public async Task A_new_course_never_overwrites_a_folder_in_use()
    {
        var before = _course.Snapshot();

        Assert.Equal(2, (await Vrn.RunAsync("new", _course.Course.Root)).Code);
        Assert.Equal(before, _course.Snapshot());
    }

    public void Dispose()
    {
        _course.Dispose();
        _home.Dispose();
    }

    private Task<(int Code, string Said)> SetUpAsync() =>
        Vrn.Command("setup", "--course", _course.Course.Root).WithHome(_home.Path).FinishAsync();
}
