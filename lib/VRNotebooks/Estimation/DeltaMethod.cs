namespace VRNotebooks;

/// <summary>
/// The error of a smooth function of estimated means. Within their errors the function is nearly linear, so its error
/// is that of the gradient times the means. The gradient comes from central differences.
/// </summary>
internal sealed class DeltaMethod
{
    private readonly Func<double[], double> function;
    private readonly double[] means;
    private readonly double[] gradient;
    private readonly Summary summary;
    private readonly double skewness;

    /// <param name="function">The function.</param>
    /// <param name="summary">The means, their errors and their correlations.</param>
    /// <param name="count">How many of the first means the function takes.</param>
    public DeltaMethod(Func<double[], double> function, Summary summary, int count)
    {
        this.function = function;
        this.summary = summary;
        means = summary.Means[..count];
        Value = function([.. means]);

        gradient = new double[summary.Means.Length];
        double bend = 0;
        for (int k = 0; k < count; k++)
        {
            double error = summary.Errors[k];
            gradient[k] = error == 0 ? 0 : Slope(k, error);

            // How far the function is from its tangent at the two ends of this mean's interval.
            foreach (double away in (ReadOnlySpan<double>)[-2 * error, 2 * error])
                bend = Math.Max(bend, Math.Abs(Moved(k, away) - Value - away * gradient[k]));
        }

        if (!double.IsFinite(Value) || !Array.TrueForAll(gradient, double.IsFinite))
            throw NotFinite();

        Summary tangent = summary.Combine(gradient);
        StandardError = tangent.Errors[0];
        skewness = tangent.Skewness(0);
        IsLinearEnough = bend <= StandardError / 2 + 1e-12 * Math.Abs(Value);
    }

    public double Value { get; }

    public double StandardError { get; }

    public bool IsLinearEnough { get; }

    public static EstimateWarning Nonlinear() => new(WarningKind.Nonlinear,
        "The function of the means bends within their error, as a ratio does when its denominator could be 0, "
        + "so the delta method's interval is unreliable. Try a larger n.");

    /// <summary>
    /// How the function's interval should lean. What a mean's tail has not shown counts as far as the function moves
    /// with that mean, and on the side to which it moves.
    /// </summary>
    public Asymmetry Asymmetry(IEnumerable<Asymmetry> ofMeans)
    {
        double below = 0;
        double above = 0;
        foreach ((int k, Asymmetry mean) in ofMeans.Index().Where(each => each.Item.HasUnseenVariance))
        {
            double[] alone = new double[gradient.Length];
            alone[k] = 1;
            double rho = summary.Combine(gradient, alone).Correlations[0, 1];
            below = Math.Max(below, rho * rho * (rho > 0 ? mean.UnseenBelow : mean.UnseenAbove));
            above = Math.Max(above, rho * rho * (rho > 0 ? mean.UnseenAbove : mean.UnseenBelow));
        }

        return new(skewness, below, above);
    }

    private double Slope(int k, double error)
    {
        double step = Math.Max(0.01 * error, 1e-8 * Math.Abs(means[k]));
        return (Moved(k, step) - Moved(k, -step)) / (2 * step);
    }

    /// <summary>The function's value with one mean moved.</summary>
    private double Moved(int k, double step)
    {
        double[] moved = [.. means];
        moved[k] += step;
        return function(moved);
    }

    private NotFiniteNumberException NotFinite()
    {
        string point = string.Join(", ", means.Select(mean => Rounded.Significant(mean)));
        string message = $"The function of the means is not finite at or next to ({point}). "
            + "Is a denominator's mean 0? A larger n may help.";
        return new(message, Value);
    }
}
