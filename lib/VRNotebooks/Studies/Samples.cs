namespace VRNotebooks;

/// <summary>
/// Estimates from the output of your own simulator, with the same errors and warnings as the library's own runs. Their
/// seed is 0.
/// </summary>
public static class Samples
{
    /// <summary>The mean of independent values.</summary>
    /// <example><code>
    /// Console.WriteLine(Samples.Plain([4.1, 3.8, 4.4, 4.0, 3.9]));
    /// </code></example>
    public static Estimate Plain(IEnumerable<double> values)
    {
        double[] y = Read(values, nameof(values));

        // Values that are all 0 or 1 count as trials of an event, even where none was a hit.
        bool areTrials = Array.TrueForAll(y, value => value is 0 or 1);
        return Run(Layout.Independent(y.Length), [y], x => new Recipe([areTrials ? x[0] > 0 : x[0]]));
    }

    /// <summary>The mean of independent pairs whose two members depend on each other, as antithetic draws do.</summary>
    public static Estimate Paired(IEnumerable<double> first, IEnumerable<double> second)
    {
        double[] one = Read(first, nameof(first));
        double[] other = Read(second, nameof(second), one.Length);
        AntitheticVariates method = new();
        Layout pairs = Layout.Independent(one.Length, method.Pairing);
        return Run(pairs, [[.. one, .. other]], x => new Recipe([x[0]]).With(method));
    }

    /// <summary>
    /// The mean of independent values, less controls of known mean, fitted by regression on these values.
    /// </summary>
    public static Estimate Controlled(
        IEnumerable<double> values, params (IEnumerable<double> Values, double Mean)[] controls)
    {
        Require.Between(controls.Length, 1, ControlVariates.MostControls, "The number of controls");
        double[] y = Read(values, nameof(values));
        double[][] columns = [y, .. controls.Select(control => Read(control.Values, nameof(controls), y.Length))];
        double[] means = Array.ConvertAll(controls, control => Require.Finite(control.Mean));
        return Run(Layout.Independent(y.Length), columns, x =>
        {
            ControlVariates method = new([.. means.Select((mean, j) => new ControlVariate(x[j + 1], mean, null))]);
            return new Recipe([x[0]]).With(method.FittedOn(ControlVariates.NoPilot));
        });
    }

    /// <summary>The importance-sampling mean of independent values.</summary>
    /// <param name="values">The model's values. One whose weight is 0 may be anything, NaN included.</param>
    /// <param name="logWeights">
    /// The logarithms of target over proposal density; minus infinity for a weight of 0.
    /// </param>
    /// <param name="selfNormalised">
    /// Whether to divide by the sum of the weights, which then need only be right up to a constant.
    /// </param>
    public static Estimate Weighted(
        IEnumerable<double> values, IEnumerable<double> logWeights, bool selfNormalised = false)
    {
        double[] all = [.. values];
        double[] logs = Read(logWeights, nameof(logWeights), all.Length, allowed: double.NegativeInfinity);
        double[] y = Read(all.Select((value, i) => double.IsNegativeInfinity(logs[i]) ? 0 : value), nameof(values));

        // The constant is chosen so that no weight overflows.
        double largest = logs.Max();
        double shift = selfNormalised && double.IsFinite(largest) ? largest : 0;
        return Run(Layout.Independent(y.Length), [y, logs], x =>
        {
            ImportanceSampling method = new() { GivenLogWeight = x[1] - shift, IsSelfNormalised = selfNormalised };
            return new Recipe([x[0]]).With(method);
        });
    }

    /// <summary>
    /// The stratified mean, from each stratum's probability and at least two independent values in it.
    /// </summary>
    public static Estimate Stratified(IEnumerable<IEnumerable<double>> strata, IEnumerable<double> probabilities)
    {
        double[][] values = [.. strata.Select((stratum, h) => Read(stratum, Invariant.Text($"{nameof(strata)}[{h}]")))];
        double[] shares = Require.Probabilities(probabilities, zeroAllowed: false);
        Require.That(shares.Length == values.Length, nameof(probabilities),
            $"There are {values.Length} strata but {shares.Length} probabilities. Give one for each stratum.");

        StratifiedSampling scheme = new([shares.Length], shares, Allocation.Proportional);
        Strata drawn = new(shares, Array.ConvertAll(values, stratum => stratum.LongLength));
        double[] y = [.. values.SelectMany(stratum => stratum)];
        return Run(scheme.Lay(drawn, pairing: null), [y], x => new Recipe([x[0]]), scheme);
    }

    /// <summary>Each column stands in for a uniform input, whose quantile function changes nothing.</summary>
    private static Estimate Run(
        Layout layout, double[][] columns, Func<RandomVariable[], Recipe> recipe, Scheme? origin = null)
    {
        RandomVariable[] inputs = MonteCarlo.Uniforms(columns.Length);
        Layout recorded = layout with { Design = new RecordedDesign(layout.Design, columns) };
        Recording scheme = new(recorded, origin ?? Scheme.Independent) { Leading = inputs };
        return new Estimator(recipe(inputs).With(scheme)).Run(layout.Design.Evaluations, seed: 0);
    }

    private static double[] Read(IEnumerable<double> values, string name, int? length = null, double allowed = 0)
    {
        ArgumentNullException.ThrowIfNull(values, name);
        double[] all = [.. values];
        Require.That(all.Length == (length ?? all.Length), name,
            $"{name} has {all.Length} entries where {length} are needed, one for each value.");
        Require.That(all.Length >= 2, name, $"{name} needs at least 2 entries to give an error, but has {all.Length}.");

        int bad = Array.FindIndex(all, value => !double.IsFinite(value) && value != allowed);
        Require.That(bad < 0, name,
            $"{name}[{bad}] is {all[bad]}. Find where the simulator gives that: leaving it out would bias the mean.");
        return all;
    }

    /// <summary>
    /// The user's own numbers, whatever n is asked for, judged as the scheme that they came from would be.
    /// </summary>
    private sealed record Recording(Layout Layout, Scheme Origin) : Scheme
    {
        public override string? Name => Origin.Name;

        public override bool IsRecorded => true;

        public override Layout Lay(long n, Pairing? pairing) => Layout;

        public override IEnumerable<EstimateWarning> Diagnose(Diagnosis diagnosis) => Origin.Diagnose(diagnosis);

        public override Estimate Report(Estimate estimate, Outcome outcome, int? model) =>
            Origin.Report(estimate, outcome, model);
    }
}
