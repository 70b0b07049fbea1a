using System.Text.Json;

namespace VRNotebooks.Cli.Homework;

/// <summary>What a folder of results remembers from one run to the next.</summary>
/// <param name="Exercise">The master's name.</param>
/// <param name="Seed">The private seed, with which any mark can be reproduced.</param>
/// <param name="Students">What the checks last gave. A cell of grades.csv that differs from this was changed by hand.</param>
internal sealed record Ledger(string Exercise, long Seed, IReadOnlyDictionary<string, LedgerEntry> Students)
{
    public const string FileName = "marking.json";

    /// <summary>The <see cref="Form"/> of a ledger that is written now.</summary>
    public const int CurrentForm = 1;

    /// <summary>How the labels were worked out: 0 file by file, as version 1.0.0 did; 1 for the class as a whole.</summary>
    public int Form { get; init; }

    /// <summary>The folder's ledger, or a new one.</summary>
    /// <param name="folder">The folder of results.</param>
    /// <param name="exercise">The master's name.</param>
    /// <param name="seed">The seed that the teacher asked for, if any.</param>
    public static Ledger Open(string folder, string exercise, long? seed)
    {
        var path = Path.Combine(folder, FileName);
        try
        {
            var ledger = File.Exists(path) ? Json.Read<Ledger>(path) : new(exercise, Seeds.Fresh(), new Dictionary<string, LedgerEntry>());
            return ledger.Exercise == exercise || ledger.Students.Count == 0
                ? ledger with { Exercise = exercise, Seed = seed ?? ledger.Seed }
                : throw new InputException($"{folder} holds the marks of {ledger.Exercise}. Give {exercise} a folder of its own.");
        }
        catch (JsonException)
        {
            throw new InputException($"{path} is damaged. Restore it, or delete it and give --seed again; marks of written parts are kept.");
        }
    }
}

/// <param name="Answers">A digest of the student's answers.</param>
/// <param name="Total">The total that was written to grades.csv.</param>
/// <param name="Marks">The points from the checks, by part.</param>
internal sealed record LedgerEntry(string Answers, decimal Total, IReadOnlyDictionary<string, decimal> Marks)
{
    /// <summary>The platform's identifier of the student, which outlasts a change of label.</summary>
    public string? Id { get; init; }

    /// <summary>The teacher let these very answers run, whatever they use.</summary>
    public bool IsAllowed { get; init; }
}
