namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>
    /// The fewest draws of the given variance whose mean has at most this standard error. For a 95% half-width h, ask
    /// for h / 1.96.
    /// </summary>
    /// <example><code>
    /// Console.WriteLine(SampleSize(variance: 0.25, standardError: 0.001));
    /// </code></example>
    public static long SampleSize(double variance, double standardError)
    {
        double exact = Require.Positive(variance) / Require.Positive(standardError) / standardError;

        // Rounding must not turn an exact 200 into 201.
        double size = Math.Ceiling(exact * (1 - 1e-14));
        Require.That(size < long.MaxValue, nameof(standardError),
            $"That needs {size:G3} draws, more than can be counted. Ask for a larger error.");
        return Math.Max(1, (long)size);
    }
}
