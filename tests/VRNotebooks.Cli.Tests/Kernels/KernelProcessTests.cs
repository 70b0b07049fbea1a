using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Kernels;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Tests.Kernels;

public class KernelProcessTests(SharedKernel shared) : IClassFixture<SharedKernel>
{
    private static readonly CellLimits Generous = new(TimeSpan.FromMinutes(3));

    [Fact]
    public async Task Text_and_values_arrive_in_order_and_a_warning_is_no_failure()
    {
        var result = await RunAsync("""void F() { int unused = 1; } Console.Write("π "); Console.WriteLine("é"); Console.Error.Write("e"); "value" """);

        Assert.Null(result.Failure);
        Assert.Equal([new StreamOutput("π é\n"), new StreamOutput("e", IsError: true)], result.Outputs.Take(2));
        Assert.Equal("value", Assert.IsType<DisplayOutput>(result.Outputs[2]).Data["text/plain"]);
    }

    [Fact]
    public async Task A_compiler_error_has_its_line_in_the_cell_even_below_a_magic_command() => Assert.Equal(
        new CellFailure(FailureKind.Compilation, "(3,9): error CS0029: Cannot implicitly convert type 'string' to 'int'", 3),
        (await RunAsync("#!time\n\nint x = \"\";")).Failure);

    [Fact]
    public async Task An_exception_is_reported_without_its_stack() => Assert.Equal(
        new CellFailure(FailureKind.Exception, "System.ArgumentException: no"), (await RunAsync("throw new ArgumentException(\"no\");")).Failure);

    [Fact]
    public async Task A_failed_import_is_a_failure()
    {
        using var folder = new TemporaryFolder();
        var path = Path.Combine(folder.Path, "bad.dib");
        File.WriteAllText(path, "#!csharp\nint x = \"\";");

        Assert.Contains("CS0029", (await RunAsync($"#!import \"{path}\"")).Failure!.Message);
    }

    [Fact]
    public async Task Progress_bars_and_cleared_displays_leave_no_trace()
    {
        var result = await RunAsync("""
            using Microsoft.DotNet.Interactive;
            Console.Write("a");
            var cleared = KernelInvocationContext.Current.Display(HTML("<p>working</p>"));
            KernelInvocationContext.Current.Display(HTML("<div class=\"vrn-progress\"><progress value=0></progress></div>"));
            cleared.Update(HTML(""));
            Console.Write("b");
            """);

        Assert.Equal([new StreamOutput("ab")], result.Outputs);
    }

    [Fact]
    public async Task A_users_own_bar_is_kept()
    {
        var result = await RunAsync("""display("A <progress> tag"); display(HTML("<p>60% <progress value=6 max=10></progress></p>"));""");

        Assert.Equal(2, result.Outputs.OfType<DisplayOutput>().Count());
    }

    [Fact]
    public async Task An_updated_display_is_stored_in_its_last_state() => Assert.Equal(
        "last", Assert.IsType<DisplayOutput>(Assert.Single((await RunAsync("display(\"first\").Update(\"last\");")).Outputs)).Data["text/plain"]);

    [Theory]
    [InlineData("for (var i = 0; i < 2_000; i++) Console.WriteLine(i);")]
    [InlineData("for (var i = 0; i < 500; i++) display(\"x\");")]
    [InlineData("Console.Write(new string('x', 5_000_000));")]
    public async Task Output_is_capped_and_the_cell_runs_on(string flood)
    {
        var result = await RunAsync(flood + " throw new Exception(\"the end\");", Generous with { OutputCharacters = 1000 });

        Assert.True(result.IsTruncated);
        Assert.Equal("System.Exception: the end", result.Failure!.Message);
        Assert.InRange(result.Outputs.Sum(output => output is StreamOutput text ? text.Text.Length : 50), 1, 1100);
    }

    [Fact]
    public async Task Text_written_straight_to_the_pipe_does_not_swallow_the_next_event() =>
        Assert.Equal([new StreamOutput("raw")], (await RunAsync("Console.OpenStandardOutput().Write(\"raw\"u8);")).Outputs);

    [Theory]
    [InlineData("Environment.Exit(3);", "exit code 3")]
    [InlineData("int F(int n) => F(n + 1) + 1; F(0)", "Stack overflow")]
    public async Task A_kernel_that_dies_fails_its_cell_and_every_later_one(string code, string cause)
    {
        using var kernel = await SharedKernel.StartAsync();
        var failure = (await RunAsync(code, kernel: kernel)).Failure!;

        Assert.Equal(FailureKind.KernelDied, failure.Kind);
        Assert.Contains(cause, failure.Message);
        Assert.Equal(FailureKind.KernelDied, (await RunAsync("1", kernel: kernel)).Failure!.Kind);
    }

    [Fact]
    public async Task The_time_limit_ends_the_kernel()
    {
        using var kernel = await SharedKernel.StartAsync();
        var result = await RunAsync("while (true) { }", new(TimeSpan.FromSeconds(1)), kernel);

        Assert.Equal(new CellFailure(FailureKind.TimeLimit, "Stopped at the time limit of 1 s."), result.Failure);
        Assert.False(kernel.IsAlive);
    }

    private Task<CellResult> RunAsync(string code, CellLimits? limits = null, KernelProcess? kernel = null) =>
        (kernel ?? shared.Process).RunAsync(new(Cell.CSharp, code), limits ?? Generous, TestContext.Current.CancellationToken);
}
