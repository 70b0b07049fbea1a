using System.Diagnostics;
using System.Globalization;
using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

/// <summary>
/// The numbers that a seed gives are a stored format. seed-1.txt holds them as they were released; a failure here means
/// that users' tables would change, and the file is never the thing to mend.
/// </summary>
public class SeedFormatTests
{
    public const int Size = 60_000;

    private static readonly RandomVariable U = Uniform(), Z = Normal(), W = Normal();
    private static readonly Estimator Plain = Mean(Exp(U * Z / 2) + Abs(W + Z));

    public static Dictionary<string, Estimator> Designs { get; } = new()
    {
        ["plain"] = Plain,
        ["antithetic"] = Plain.Antithetic(),
        ["stratified"] = Plain.Stratified(U, 7),
        ["small-strata"] = Plain.Stratified(U, 9000).Antithetic(),
        ["one-point-strata"] = Plain.Stratified(Z, Size),
        ["given-strata"] = Plain.Stratified(Z, [0.1, 0.6, 0.3]),
        ["optimal-strata"] = Plain.Stratified(Z, 20, Allocation.Optimal),
        ["grid"] = Plain.Stratified([U, Z], 5),
        ["direction"] = Plain.Stratified([Z, W], [1, 1], 50),
        ["post-stratified"] = Plain.PostStratified(Z, 10),
        ["latin"] = Plain.LatinHypercube(),
        ["small-latin"] = Plain.LatinHypercube(200),
        ["sobol"] = Plain.Sobol(),
        ["mirrored-sobol"] = Plain.Sobol(3).Antithetic(),
        ["control"] = Plain.Control(Z * Z, 1),
        ["regression"] = Plain.Control(Z * Z, 1).FitByRegression().Stratified(U, 3),
        ["defensive"] = Plain.Importance(Z, Laplace()).Defensive(),
        ["self-normalised"] = Plain.Importance(W, Normal(0, 2)).SelfNormalised(),
    };

    [Fact]
    public void Seed_1_gives_the_released_numbers()
    {
        Dictionary<string, double[]> released = File.ReadLines(Repository.PathOf("tests/VRNotebooks.Tests/Engine/seed-1.txt")).Skip(1).Select(line => line.Split(' '))
            .ToDictionary(words => words[0], words => Array.ConvertAll(words[1..], word => double.Parse(word, CultureInfo.InvariantCulture)));
        Assert.Equal(released.Keys, Designs.Keys);
        Assert.All(Designs, design =>
        {
            double[] numbers = Numbers(design.Value);
            Assert.Equal(released[design.Key].Length, numbers.Length);
            Assert.All(released[design.Key].Zip(numbers), pair => Expect.Close(pair.First, pair.Second, 1e-11));
        });
    }

    /// <summary>The runtime reads these switches when it starts, so the tests run again in a child process.</summary>
    [Theory]
    [InlineData("DOTNET_EnableAVX512")]
    [InlineData("DOTNET_EnableAVX2")]
    [InlineData("DOTNET_EnableHWIntrinsic")]
    public async Task The_answers_are_the_same_with_vector_instructions_switched_off(string setting)
    {
        ProcessStartInfo start = new(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [typeof(SeedFormatTests).Assembly.Location, "-method", "*." + nameof(Seed_1_gives_the_released_numbers), "-method", "*.KernelTests.*", "-method", "*.GeneratorTests.*", "-method", "*." + nameof(LatticeTests.The_vector_is_the_same_on_every_machine)])
        {
            RedirectStandardOutput = true,
            Environment = { [setting] = "0" },
        };
        using Process child = Process.Start(start)!;
        string output = await child.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken);
        await child.WaitForExitAsync(TestContext.Current.CancellationToken);
        Assert.True(child.ExitCode == 0, output);
        Assert.Matches(@"Total: \d\d+, Errors: 0, Failed: 0", output);
    }

    /// <summary>The estimate, its standard error, and the first two and the last draw of each input.</summary>
    internal static double[] Numbers(Estimator estimator)
    {
        Estimate estimate = estimator.Run(Size, seed: 1);
        Draws draws = estimator.Draw(Size, seed: 1);
        return [estimate.Value, estimate.StandardError, .. new[] { U, Z, W }.Select(draws.Of).SelectMany(x => new[] { x[0], x[1], x[^1] })];
    }
}
