using System.Diagnostics;
using System.Globalization;

namespace VRNotebooks.Benchmarks;

/// <summary>What methods, delegates and sizes cost, against the library's own plain run.</summary>
internal static class AgainstItself
{
    private static readonly (string Name, Func<Estimator, long, Estimator> Apply)[] Methods =
    [
        ("plain", (e, _) => e),
        ("antithetic", (e, _) => e.Antithetic()),
        ("control", (e, _) => e.Control(Sum(e.Inputs), Sum(e.Inputs.Select(input => (RandomVariable)input.Quantile(0.5))).Number)),
        ("control by regression", (e, _) => e.Control(e.Inputs[0], e.Inputs[0].Quantile(0.5)).FitByRegression()),
        ("100 strata", (e, _) => e.Stratified(e.Inputs[0], 100)),
        ("100 strata, optimal", (e, _) => e.Stratified(e.Inputs[0], 100, Allocation.Optimal)),
        ("strata of 10 points", (e, n) => e.Stratified(e.Inputs[0], (int)Min(n / 10, int.MaxValue))),
        ("strata of 2 points", (e, n) => e.Stratified(e.Inputs[0], (int)Min(n / 2, int.MaxValue))),
        ("strata of 1 point", (e, n) => e.Stratified(e.Inputs[0], (int)Min(n, int.MaxValue))),
        ("post-stratified", (e, _) => e.PostStratified(e.Inputs[0], 100)),
        ("Latin hypercube", (e, _) => e.LatinHypercube()),
        ("Sobol", (e, _) => e.Sobol()),
    ];

    public static void Designs()
    {
        double[][] times = [.. Workload.All.Where(work => work.Name is "call" or "asian").Select(work => Race.Best([.. Methods.Select(method =>
            Race.Of(method.Apply(work.Estimator, work.Size - 1000), work.Size - 1000))]))];
        Race.Print("Time for each evaluation, over plain sampling's", ["Method", "European call", "Asian call"],
            Methods.Select((method, i) => (object[])[method.Name, .. times.Select(t => t[i] / t[0])]).Skip(1));
    }

    public static void Delegates()
    {
        const int Size = 1 << 24;
        RandomVariable u = Uniform();
        double[] t = Race.Best(Race.Of(Mean(Exp(u)), Size), Race.Of(Mean(u.Map(x => Exp(x))), Size), Race.Of(Mean(Map([u], x => Exp(x[0]))), Size));
        Race.Print("exp(u), in ns an evaluation", ["As a formula", "Map of one variable", "Map of an array"], [[t[0], t[1], t[2]]]);
    }

    public static void Growth()
    {
        (int Steps, long N)[] sizes = [(16, 100_000), (16, 1_000_000), (16, 10_000_000), (1000, 100_000), (10_000, 10_000), (100_000, 1000)];
        double[] t = Race.Best([.. sizes.Select(size => Race.Of(Mean(Workload.Asian(size.Steps)), size.N)).Select(run => (Func<Lap>)(() => run() with { Error = 0 }))]);
        Race.Print("The Asian call as it grows", ["Steps", "n", "ns a step"], sizes.Select((size, i) => (object[])[size.Steps, size.N, t[i] / size.Steps]));
    }

    /// <summary>Each run has a process of its own, since a peak cannot be reset.</summary>
    public static void Memory() => Race.Print("Peak memory of the process for pi, in MB", ["Method", "n = 1e6", "n = 1e9"],
        Methods.Where(method => method.Name is not ("control" or "strata of 2 points" or "strata of 1 point")).Select(method => (object[])[method.Name, Peak(method.Name, "1e6"), Peak(method.Name, "1e9")]));

    public static void PrintPeak(string method, string size)
    {
        long n = (long)double.Parse(size, CultureInfo.InvariantCulture);
        Methods.Single(entry => entry.Name == method).Apply(Workload.All[0].Estimator, n).Run(n, seed: 1);
        Console.Write(Process.GetCurrentProcess().PeakWorkingSet64 >> 20);
    }

    private static string Peak(string method, string size) => Peer.Output(Environment.ProcessPath!, "peak", method, size);
}
