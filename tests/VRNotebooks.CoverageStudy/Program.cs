using System.Text.Json;
using VRNotebooks.CoverageStudy;
using VRNotebooks.Tests;

// Measures how often 95% intervals miss, for every model, method and n, and prints the tables of docs/coverage.md.
// Each cell is saved as soon as it is done, so a study that was stopped goes on where it was. Delete the file to start
// afresh. The one optional argument is the file's path.
string path = Path.GetFullPath(args.Length > 0 ? args[0] : Path.Combine("artifacts", "coverage-study.jsonl"));
Directory.CreateDirectory(Path.GetDirectoryName(path)!);
List<StudyCell> cells = File.Exists(path)
    ? [.. File.ReadLines(path).Select(line => JsonSerializer.Deserialize<StudyCell>(line)!)]
    : [];

// A million evaluations a seed take seconds a cell, so they are spent on the single methods and on these models.
string[] longRuns =
[
    "call", "exp(Z)", "U + V < 0.2", "jump at 0.37", "exp(U)", "call far out of the money", "put",
    "-exp(1.2 Z)", "asset or nothing", "layer of exp(Z) from 3 to 8", "stop-loss of X₁ + X₂ at 5", "Z beyond ±2.2",
];
StudyModel[] models = [.. StudyModels.Development, .. StudyModels.HeldOut];
StudyMethod[] methods = [.. StudyMethod.Single, .. StudyMethod.Variants];

Measure(1024, models, methods);
Measure(10_000, models, methods);
Measure(1_000_000, longRuns.Select(name => models.Single(model => model.Name == name)), StudyMethod.Single);
Console.WriteLine(new Report(cells));

void Measure(long n, IEnumerable<StudyModel> someModels, StudyMethod[] someMethods)
{
    foreach (StudyMethod method in someMethods)
    {
        foreach (StudyModel model in someModels)
        {
            bool isDone = cells.Exists(cell => (cell.Model, cell.Method, cell.N) == (model.Name, method.Name, n));
            if (isDone || StudyCell.Measure(model, method, n) is not { } measured)
                continue;
            cells.Add(measured);
            File.AppendAllLines(path, [JsonSerializer.Serialize(measured)]);
            Console.Error.WriteLine(measured);
        }
    }
}
