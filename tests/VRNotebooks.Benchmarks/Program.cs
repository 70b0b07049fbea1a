using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using VRNotebooks.Benchmarks;

if (args is ["peak", var method, var size])
{
    AgainstItself.PrintPeak(method, size);
    return 0;
}

Dictionary<string, Action> parts = new()
{
    ["workloads"] = AgainstPeers.Workloads,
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

Console.WriteLine($"{RuntimeInformation.FrameworkDescription}, {Environment.ProcessorCount} cores, {(Vector512.IsHardwareAccelerated ? 512 : 8 * Vector<byte>.Count)}-bit vectors\n");
foreach (string name in args.Length > 0 ? args : [.. parts.Keys])
    parts[name]();
return 0;
