using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;

namespace VRNotebooks.Tests;

/// <summary>How one method's 95% intervals did on one model at one n, over many seeds.</summary>
/// <param name="Model">The model's name.</param>
/// <param name="Method">The method's name.</param>
/// <param name="N">The size of each run.</param>
/// <param name="Missed">The runs whose interval missed the exact mean with no warning.</param>
/// <param name="Warned">The runs that had a warning.</param>
/// <param name="StudentMissed">The runs with no warning in which Student's interval would have missed.</param>
/// <param name="Width">The mean width of the intervals with no warning, over that of Student's.</param>
internal sealed record StudyCell(
    string Model, string Method, long N, int Missed, int Warned, int StudentMissed, double Width)
{
    public const int Seeds = 1000;

    private static readonly ConcurrentDictionary<double, double> Multipliers = [];

    /// <summary>What sort of quantity the model is.</summary>
    public string Kind { get; init; } = StudyRow.Means;

    /// <summary>Null if the method does not apply to the model.</summary>
    public static StudyCell? Measure(StudyModel model, StudyMethod method, long n) =>
        StudyRow.Of(StudyRow.Means, [model], [method]).Select(row => Measure(row, n)).SingleOrDefault();

    public static StudyCell Measure(StudyRow row, long n)
    {
        IReadOnlyList<Estimate> runs = row.Runs(n, SeedOf($"{row.Model} {row.Method} {n}"));
        Estimate[] trusted = [.. runs.Where(estimate => estimate.Warnings.Count == 0)];
        double[] student = Array.ConvertAll(trusted, StudentHalfWidth);

        // A closed form is right but for rounding, and so is the exact value.
        double rounding = 1e-13 * Math.Abs(row.Exact);
        int missed = trusted.Count(run => row.Exact < run.Lower - rounding || row.Exact > run.Upper + rounding);
        int studentMissed = trusted.Where((run, i) => Math.Abs(run.Value - row.Exact) > student[i] + rounding).Count();
        double width = student.Sum() > rounding * Seeds ? trusted.Sum(run => run.HalfWidth) / student.Sum() : 1;
        return new(row.Model, row.Method, n, missed, Seeds - trusted.Length, studentMissed, width) { Kind = row.Kind };
    }

    /// <summary>Each cell has seeds of its own, so that the cells' luck is independent.</summary>
    private static long SeedOf(string name) => name.Aggregate(0L, (hash, letter) => (31 * hash + letter) % int.MaxValue);

    /// <summary>A quantile costs more than a short run, so it is kept, for whole degrees up to 500.</summary>
    private static double StudentHalfWidth(Estimate estimate)
    {
        double degrees = Math.Min(Math.Round(estimate.DegreesOfFreedom), 500);
        return Multipliers.GetOrAdd(degrees, _ => StudentT.InvCDF(0, 1, degrees, 0.975)) * estimate.StandardError;
    }
}
