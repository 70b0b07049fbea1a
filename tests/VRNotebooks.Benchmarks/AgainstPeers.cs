using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics;

namespace VRNotebooks.Benchmarks;

/// <summary>The library beside other programs.</summary>
internal static class AgainstPeers
{
    public static void Workloads()
    {
        using Peer python = Peer.Python(), c = Peer.C();
        using Peer? numba = Peer.Numba();
        double[][] rows = [.. Workload.All.Select(work =>
        {
            long n = work.Size;
            double[] t = Race.Best(
            [
                Race.Of(work.Estimator, 4 * n),
                c.Run("fused", work.Name, 4 * n),
                Race.Of(work.Estimator, 4 * n, threads: 2),
                python.Run("tuned", work.Name, n),
                python.Run("plain", work.Name, n / 4),
                Race.Of(n / 4, () => MathNetLoop(work, n / 4)),
                .. numba is null ? [] : new[] { numba.Run("loop", work.Name, n / 2) },
            ]);
            return (double[])[t[0], .. t[3..].Select(other => other / t[0]), t[0] / t[1], t[0] / t[2]];
        })];

        string[] headings =
        [
            "Workload", "ns an evaluation", "Faster than tuned NumPy", "than plain NumPy", "than MathNet",
            .. numba is null ? [] : new[] { "than Numba" }, "Time over fused C", "Two threads over one",
        ];
        object[] overall = ["geometric mean", .. rows[0].Select((_, j) => rows.Select(row => row[j]).GeometricMean())];
        Race.Print("One thread against the peers", headings,
            [.. rows.Select((row, i) => (object[])[Workload.All[i].Name, .. row]), overall]);
    }

    public static void ShortRuns()
    {
        const int Size = 1000, Repeats = 1000;
        using Peer python = Peer.Python();
        Race.Print("A run of 1,000 evaluations", ["Workload", "Microseconds", "NumPy's faster form", "Faster than NumPy"], Workload.All.Select(work =>
        {
            double[] t = Race.Best(Race.Of(work.Estimator, Size, repeats: Repeats), python.Run("tuned", work.Name, Size, Repeats), python.Run("plain", work.Name, Size, Repeats));
            return (object[])[work.Name, t[0], Min(t[1], t[2]), Min(t[1], t[2]) / t[0]];
        }));
    }

    /// <summary>SciPy only makes the points, so here too they are made and not used.</summary>
    public static void Points()
    {
        const int Size = 1 << 19;
        using Peer python = Peer.Python();
        SobolDesign sobol = new(Size, 1, pairing: null);
        (string Name, Design Design)[] designs = [("latin", new LatinHypercubeDesign(Size, 1, pairing: null)), ("sobol", sobol), ("sobol-in-chunks", sobol)];
        Race.Print("Points in 16 dimensions", ["Design", "ns a point", "SciPy", "Faster than SciPy"], designs.Select(entry =>
        {
            double[] t = Race.Best(Race.Of(Size, () => Generate(entry.Design)), python.Run("points", entry.Name, Size));
            return (object[])[entry.Name, t[0], t[1], t[1] / t[0]];
        }));
    }

    /// <summary>Run from the course's folder. The notebook prints the seconds that its first run took.</summary>
    public static void FirstRun()
    {
        const int Size = 100_000_000;
        Peer.Output("dotnet", "build", "lib/VRNotebooks.Cli", "-c", "Release");
        double[] t = Race.Best(rounds: 3, Race.Of(Workload.All[2].Estimator, Size, Environment.ProcessorCount), () =>
        {
            string output = Peer.Output("dotnet", "run", "--project", "lib/VRNotebooks.Cli", "-c", "Release", "--no-build", "--", "run", "tests/VRNotebooks.Benchmarks/first-run.dib");
            string[] numbers = output.Split("first run: ")[1].Split();
            double[] parsed = [.. numbers.Take(3).Select(word => double.Parse(word, CultureInfo.InvariantCulture))];
            return new(parsed[0] * 1e9 / Size, parsed[1], parsed[2]);
        });
        Race.Print("The call's first 1e8 evaluations in a fresh notebook, on all cores", ["Warm console, ns", "Notebook, ns", "Ratio"], [[t[0], t[1], t[1] / t[0]]]);
    }

    private static (double, double) MathNetLoop(Workload work, long n)
    {
        Xoshiro256StarStar random = new(1, threadSafe: false);
        RunningStatistics statistics = new();
        for (long i = 0; i < n; i++)
            statistics.Push(work.Draw(random));
        return (statistics.Mean, statistics.StandardDeviation / Sqrt(n));
    }

    [MethodImpl(Compiled.Kernel)]
    private static unsafe (double, double) Generate(Design design)
    {
        // Aligned as the engine's buffers are.
        double* buffer = (double*)NativeMemory.AlignedAlloc(Block.Stride * sizeof(double), 64);
        Streams streams = Streams.Of(1, Purpose.Run);
        for (long index = 0; index < design.Blocks; index++)
        {
            Block block = design.Locate(index);
            for (int coordinate = 0; coordinate < 16; coordinate++)
                design.Fill(streams, coordinate, block, buffer);
        }

        NativeMemory.AlignedFree(buffer);
        return (0, 0);
    }
}
