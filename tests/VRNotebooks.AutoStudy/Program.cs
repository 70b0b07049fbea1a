using System.Globalization;
using VRNotebooks;
using VRNotebooks.AutoStudy;
using VRNotebooks.Tests.Auto;

// Measures Auto() by its true error over many seeds, and prints a table of docs/auto-gains.md.
// Arguments, all optional: the number of seeds, n, and parts of the names of the problems to run, with | between them.
int seeds = args.Length > 0 ? int.Parse(args[0], CultureInfo.InvariantCulture) : 100;
long n = args.Length > 1 ? long.Parse(args[1], CultureInfo.InvariantCulture) : 1 << 18;
string[] wanted = args.Length > 2 ? args[2].Split('|') : [""];

List<Measurement> results = [];
foreach (KnownProblem problem in KnownProblems.All.Where(problem => wanted.Any(problem.Name.Contains)))
{
    results.Add(Measurement.Of(problem, seeds, n));
    Console.Error.WriteLine(string.Join("  ", results[^1].Row()));
}

Console.WriteLine(new TextTable(Measurement.Headings, results.Select(result => result.Row())).ToMarkdown());
Summarise("Gain", result => result.Gain);
Summarise("Gain in seconds", result => result.GainInSeconds);
Console.WriteLine($"Coverage: {Measurement.Percent(results.Average(result => result.Coverage))}.");

void Summarise(string name, Func<Measurement, double> gain) => Console.WriteLine(
    $"{name}: 10 or more on {results.Count(result => gain(result) >= 10)} of {results.Count}, "
    + $"and at least {Rounded.Significant(results.Min(gain), 2)}.");
