namespace VRNotebooks;

public sealed partial record Estimate
{
    /// <summary>What <see cref="Estimator.Auto"/> tried and chose; null for any other estimator.</summary>
    public Advice? Advice { get; internal init; }
}

/// <summary>What <see cref="Estimator.Auto"/> tried in one run, and what it chose.</summary>
public sealed class Advice
{
    internal Advice(Plan winner, IEnumerable<Trial> trials, long evaluations)
    {
        Winner = winner.Result;
        Code = winner.Line;
        Trials = [.. trials];
        Evaluations = evaluations;
    }

    /// <summary>The chosen estimator. It runs without a search, and the same n and seed give the same value.</summary>
    public Estimator Winner { get; }

    /// <summary>
    /// A line of C# that makes <see cref="Winner"/>. In it y is the model, or estimator is what Auto was called on if
    /// that is more than a plain mean.
    /// </summary>
    public string Code { get; }

    /// <summary>The mixes in the order in which they were tried.</summary>
    public IReadOnlyList<Trial> Trials { get; }

    /// <summary>The evaluations that the search took, all discarded.</summary>
    public long Evaluations { get; }

    /// <summary>One row for each mix.</summary>
    public TextTable ToTextTable() =>
        new(["Method", "Trial size", "Gain in trial", "Work", "Remark"], Trials.Select(Cells));

    /// <summary>The table, and then the line of C#.</summary>
    public override string ToString() => $"{ToTextTable()}\n{Code}";

    private static object?[] Cells(Trial trial) =>
    [
        trial.Method,
        trial.Evaluations > 0 ? trial.Evaluations : null,
        trial.Gain is { } gain ? Rounded.Significant(gain, 2) : null,
        Rounded.Significant(trial.Work, 2),
        trial.Remark,
    ];
}
