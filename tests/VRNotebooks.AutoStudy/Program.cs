using System.Globalization;
using VRNotebooks;
using VRNotebooks.Tests.Auto;

// Measures Auto() by its true error over many seeds, and prints the table of docs/auto-gains.md.
// Arguments, all optional: the number of seeds, n, and a part of the names of the problems to run.
int seeds = args.Length > 0 ? int.Parse(args[0], CultureInfo.InvariantCulture) : 100;
long n = args.Length > 1 ? long.Parse(args[1], CultureInfo.InvariantCulture) : 1 << 18;
List<string?[]> rows = [];
List<(double Gain, double Coverage)> results = [];
foreach (KnownProblem problem in KnownProblems.All.Where(problem => args.Length < 3 || args[2].Split('|').Any(problem.Name.Contains)))
{
    Repetition runs = Mean(problem).Auto().Repeat(seeds, n, seed: 1);
    double error = runs.RootMeanSquareError(problem.Exact), cost = runs.Estimates.Average(estimate => estimate.Cost);
    double gain = Math.Pow(problem.Deviation / error, 2) / cost, worst = runs.Estimates.Max(estimate => Math.Abs(estimate.Value / problem.Exact - 1));
    results.Add((gain, runs.Coverage(problem.Exact)));
    rows.Add(
    [
        problem.Name, Count(problem.Model.Inputs.Count), Rounded.Significant(problem.Exact, 3), worst < 1e-11 ? "inf" : Rounded.Significant(gain, 2),
        Rounded.Significant(worst, 1), Percent(results[^1].Coverage), Count(runs.Estimates.Count(estimate => estimate.Warnings.Count > 0)),
        runs.Estimates.CountBy(estimate => estimate.Method).MaxBy(pair => pair.Value).Key.Replace("auto: ", "").Replace("defensive ", ""),
    ]);
    Console.Error.WriteLine(string.Join("  ", rows[^1]));
}

Console.WriteLine(new TextTable(["Problem", "Inputs", "Answer", "Gain", "Worst relative error", "Coverage", "Warned", "Usual choice"], rows).ToMarkdown());
Console.WriteLine($"Gain of 10 or more: {results.Count(result => result.Gain >= 10)} of {results.Count}. Least gain: {Rounded.Significant(results.Min(result => result.Gain), 2)}. "
    + $"Coverage: {Percent(results.Average(result => result.Coverage))}.");

static Estimator Mean(KnownProblem problem) => MonteCarlo.Mean(problem.Model);

static string Count(int count) => count.ToString(CultureInfo.InvariantCulture);

static string Percent(double share) => Rounded.Significant(100 * share, 3) + "%";
