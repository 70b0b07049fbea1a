using System.Diagnostics;
using VRNotebooks.Benchmarks;

if (args is ["peak", var method, var size])
{
    AgainstItself.PrintPeak(method, size);
    return 0;
}

Dictionary<string, Action> parts = new()
{
    ["workloads"] = AgainstPeers.Workloads,
    ["laws"] = LawsAndFunctions.AgainstPython,
    ["short"] = AgainstPeers.ShortRuns,
    ["points"] = AgainstPeers.Points,
    ["designs"] = AgainstItself.Designs,
    ["map"] = AgainstItself.Delegates,
    ["simulate"] = Simulations.AgainstLoops,
    ["growth"] = AgainstItself.Growth,
    ["notebook"] = AgainstPeers.FirstRun,
    ["memory"] = AgainstItself.Memory,
};
if (args.FirstOrDefault(name => !parts.ContainsKey(name)) is { } unknown)
{
    Console.Error.WriteLine($"There is no part called {unknown}. Name any of these, or none for all: {string.Join(", ", parts.Keys)}.");
    return 2;
}

Console.WriteLine($"{Machine.Description}\n");
Stopwatch clock = Stopwatch.StartNew();
foreach (string name in args.Length > 0 ? args : [.. parts.Keys])
    parts[name]();
Console.WriteLine($"That took {clock.Elapsed.TotalSeconds:F0} seconds.");
return 0;
