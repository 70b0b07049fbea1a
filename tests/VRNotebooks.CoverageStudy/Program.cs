using System.Text.Json;
using System.Text.RegularExpressions;
using VRNotebooks.CoverageStudy;
using VRNotebooks.Tests;

// Measures how often 95% intervals miss, for every model, method and n, and prints the tables of docs/coverage.md.
// Each cell is saved as soon as it is done, so a study that was stopped goes on where it was. Delete the file to start
// afresh. Arguments, both optional: the file's path, and a regular expression that picks cells by their names, which
// read as "kind / model / method / n".
string path = Path.GetFullPath(args.Length > 0 ? args[0] : Path.Combine("artifacts", "coverage-study.jsonl"));
Directory.CreateDirectory(Path.GetDirectoryName(path)!);
List<StudyCell> cells = File.Exists(path)
    ? [.. File.ReadLines(path).Select(line => JsonSerializer.Deserialize<StudyCell>(line)!)]
    : [];

Regex wanted = new(args.Length > 1 ? args[1] : "");
Measure(StudyRows.Short, 1024);
Measure(StudyRows.Short, 10_000);
Measure(StudyRows.Long, 1_000_000);
Console.WriteLine(new Report(cells));

void Measure(IEnumerable<StudyRow> rows, long n)
{
    foreach (StudyRow row in rows.Where(row => wanted.IsMatch($"{row.Kind} / {row.Model} / {row.Method} / {n}")))
    {
        if (cells.Exists(cell => (cell.Kind, cell.Model, cell.Method, cell.N) == (row.Kind, row.Model, row.Method, n)))
            continue;

        StudyCell measured = StudyCell.Measure(row, n);
        cells.Add(measured);
        File.AppendAllLines(path, [JsonSerializer.Serialize(measured)]);
        Console.Error.WriteLine(measured);
    }
}
