using System.Text.RegularExpressions;

namespace VRNotebooks.Cli.Homework;

/// <summary>
/// Carries the labels of a folder's last run over to this one. A label changes when a namesake hands in, and version 1.0.0
/// took its labels file by file; what the teacher typed under the old label must follow the student.
/// </summary>
internal sealed partial class Labels
{
    private readonly Dictionary<string, Submission> _current;
    private readonly Dictionary<string, string> _moves = [];
    private readonly HashSet<string> _sameAnswers = [];
    private readonly ILookup<string, string> _byKey;

    public Labels(Ledger ledger, IReadOnlyList<Submission> submissions)
    {
        _current = submissions.ToDictionary(submission => submission.Student.Label);
        All = [.. _current.Keys.Union(ledger.Students.Keys)];
        _byKey = All.ToLookup(Names.Key);
        var byAlias = submissions.SelectMany(submission => Aliases(submission).Select(alias => (alias, submission)))
            .ToLookup(entry => entry.alias, entry => entry.submission);

        foreach (var (label, last) in ledger.Students)
        {
            bool IsNotAnother(Submission submission) => last.Id is null || last.Id == submission.Student.Id;

            if (_current.TryGetValue(label, out var same) && IsNotAnother(same))
                continue;
            var candidates = byAlias[CopyNumber().Replace(label, "")].Where(IsNotAnother).ToList();

            // A name alone is too little: next week's "final.dib" may be somebody else's.
            var mayHaveBeenReadOtherwise = ledger.Form == 0 && last.Marks.Count > 0;
            if (last.Id is null && (candidates.Count > 1 || !mayHaveBeenReadOtherwise))
                candidates.RemoveAll(submission => submission.Sheet.Digest != last.Answers);
            if (candidates is [var heir])
                _moves[label] = heir.Student.Label;
            else if (same is not null)
                _moves[label] = Apart(label);
            if (candidates.Exists(submission => submission.Sheet.Digest == last.Answers))
                _sameAnswers.Add(label);
        }
    }

    /// <summary>The labels of this run and of the last.</summary>
    public IReadOnlyList<string> All { get; }

    /// <summary>The label that a cell stands for. A spreadsheet turns the student 007 into 7.</summary>
    public string AsWritten(string cell) => _byKey[Names.Key(cell)].ToList() is [var only] ? only : cell;

    /// <summary>What the student of a label of the last run is called now.</summary>
    public string Now(string label) => _moves.GetValueOrDefault(label, label);

    /// <summary>Of several rows that now belong to one student, the lowest counts: the student's own, or else that of the answers marked now.</summary>
    public int Precedence(string label) => Now(label) == label ? 0 : _sameAnswers.Contains(label) ? 1 : 2;

    /// <summary>The label for a row of the last run that is kept apart: its own, unless that has gone to another student.</summary>
    public string Apart(string label) => _current.ContainsKey(label) ? Unused($"{label} (earlier)") : label;

    private string Unused(string label) => All.Contains(label) ? Unused($"{label} (earlier)") : label;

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
