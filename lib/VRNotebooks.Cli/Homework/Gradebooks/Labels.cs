using System.Text.RegularExpressions;

namespace VRNotebooks.Cli.Homework;

/// <summary>
/// Carries the labels of a folder's last run over to this one. A label changes when a namesake hands in, and version 1.0.0
/// took its labels file by file; what the teacher typed under the old label must follow the student.
/// </summary>
internal sealed partial class Labels
{
    private readonly Dictionary<string, string> _moves = [];
    private readonly ILookup<string, string> _byKey;

    public Labels(Ledger ledger, IReadOnlyList<Submission> submissions)
    {
        var current = submissions.ToDictionary(submission => submission.Student.Label);
        All = [.. current.Keys.Union(ledger.Students.Keys)];
        _byKey = All.ToLookup(Names.Key);
        var byAlias = submissions.SelectMany(submission => Aliases(submission).Select(alias => (alias, submission)))
            .ToLookup(entry => entry.alias, entry => entry.submission);

        foreach (var (label, last) in ledger.Students)
        {
            bool IsNotAnother(Submission submission) => last.Id is null || last.Id == submission.Student.Id;

            if (current.TryGetValue(label, out var same) && IsNotAnother(same))
                continue;
            var candidates = byAlias[CopyNumber().Replace(label, "")].Where(IsNotAnother).ToList();

            // A name alone is too little: next week's "final.dib" may be somebody else's.
            var mayHaveBeenReadOtherwise = ledger.Form == 0 && last.Marks.Count > 0;
            if (last.Id is null && (candidates.Count > 1 || !mayHaveBeenReadOtherwise))
                candidates.RemoveAll(submission => submission.Sheet.Digest != last.Answers);
            if (candidates is [var heir])
                _moves[label] = heir.Student.Label;
            else if (same is not null)
                _moves[label] = Earlier(label);
        }
    }

    /// <summary>The labels of this run and of the last.</summary>
    public IReadOnlyList<string> All { get; }

    /// <summary>The label that a cell stands for. A spreadsheet turns the student 007 into 7.</summary>
    public string AsWritten(string cell) => _byKey[Names.Key(cell)].ToList() is [var only] ? only : cell;

    /// <summary>What the student of a label of the last run is called now.</summary>
    public string Now(string label) => _moves.GetValueOrDefault(label, label);

    /// <summary>A label that nobody has, for a row that must be kept apart from its student's.</summary>
    public string Earlier(string label) => All.Contains($"{label} (earlier)") ? Earlier($"{label} (earlier)") : $"{label} (earlier)";

    /// <summary>All that a student may have been labelled by: the name, any of the files or folders, or what stood before a number in them.</summary>
    private static IEnumerable<string> Aliases(Submission submission)
    {
        var student = submission.Student;
        var steps = submission.Paths.SelectMany(path => path.Split('/').SkipLast(1).Append(Path.GetFileNameWithoutExtension(path))).ToList();
        var prefixes = steps.Select(step => NameAndNumber().Match(step)).Where(match => match.Success)
            .SelectMany(match => new[] { match.Groups["name"].Value, $"{match.Groups["name"]} {match.Groups["id"]}" });
        return steps.Concat(prefixes).Append(student.Name).Append($"{student.Name} {student.Id}").Select(Names.Composed).Distinct();
    }

    [GeneratedRegex("^(?<name>.+?)(_LATE|_late)?_(?<id>[0-9]+)_([0-9]{3,}|assignsubmission)_")]
    private static partial Regex NameAndNumber();

    [GeneratedRegex(@" \[[0-9]+\]$")]
    private static partial Regex CopyNumber();
}
