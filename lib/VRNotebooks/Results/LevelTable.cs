using System.Collections;

namespace VRNotebooks;

public sealed partial record Estimate
{
    /// <summary>The levels of a multilevel run, with its rates and its remaining bias; null for any other run.</summary>
    public LevelTable? Levels { get; internal init; }
}

/// <summary>One level of a multilevel run. Its correction is the fine value less the coarse one.</summary>
/// <param name="Number">0 for the coarsest.</param>
/// <param name="Samples">The evaluations of the correction that the estimate is made of.</param>
/// <param name="Cost">The cost of one of them, where one on level 0 costs 1.</param>
/// <param name="Mean">The estimate of the correction's mean.</param>
/// <param name="StandardError">That estimate's error.</param>
/// <param name="Variance">The variance of single corrections, with any weights and controls.</param>
/// <param name="FineVariance">That of the fine value alone, roughly: what sampling only this level would face.</param>
public readonly record struct MultilevelRow(
    int Number, long Samples, double Cost, double Mean, double StandardError, double Variance, double FineVariance);

/// <summary>The levels of a multilevel run. Each rate is fitted on the finest corrections, and is NaN if they show none.</summary>
public sealed class LevelTable : IReadOnlyList<MultilevelRow>
{
    private readonly MultilevelRow[] rows;

    internal LevelTable(MultilevelRow[] rows) => this.rows = rows;

    /// <summary>α: the corrections' means fall as 2^(-α level).</summary>
    public double Alpha { get; internal init; }

    /// <summary>β: their variances fall as 2^(-β level).</summary>
    public double Beta { get; internal init; }

    /// <summary>γ: their cost grows as 2^(γ level).</summary>
    public double Gamma { get; internal init; }

    /// <summary>
    /// How much the levels beyond the last may still add, by extrapolation. The interval is wider by this on each side.
    /// </summary>
    public double RemainingBias { get; internal init; }

    /// <summary>How many levels there are, level 0 included.</summary>
    public int Count => rows.Length;

    /// <summary>The level with this number.</summary>
    public MultilevelRow this[int index] => rows[index];

    /// <summary>The bias and the rates in one line.</summary>
    internal string Summary => $"{Rounded.Count(Count)} levels, remaining bias up to {Rounded.Error(RemainingBias)}, "
        + $"rates α = {Rate(Alpha)}, β = {Rate(Beta)}, γ = {Rate(Gamma)}";

    /// <summary>One row for each level.</summary>
    public TextTable ToTextTable()
    {
        double total = rows.Sum(row => row.Samples * row.Cost);
        return new(["Level", "Samples", "Cost of one", "Mean", "Std. error", "Variance", "Share of cost"], rows.Select(Cells));

        object?[] Cells(MultilevelRow row) =>
        [
            row.Number,
            row.Samples,
            Rounded.Significant(row.Cost, 3),
            Rounded.To(row.Mean, row.StandardError),
            Rounded.Error(row.StandardError),
            Rounded.Significant(row.Variance, 3),
            Invariant.Text($"{100 * row.Samples * row.Cost / total:F1}%"),
        ];
    }

    /// <summary>The table, and then the bias and the rates.</summary>
    public override string ToString() => $"{ToTextTable()}\n{Summary}";

    /// <inheritdoc/>
    public IEnumerator<MultilevelRow> GetEnumerator() => rows.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    // Adding 0 turns -0 into 0.
    private static string Rate(double rate) => double.IsNaN(rate) ? "unknown" : Invariant.Text($"{Math.Round(rate, 1) + 0:F1}");
}
