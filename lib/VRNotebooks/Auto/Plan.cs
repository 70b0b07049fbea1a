using System.Globalization;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

/// <summary>An estimator and the C# that makes it. Each step is one public call, made and written side by side, so the two agree.</summary>
/// <param name="Estimator">The estimator so far.</param>
/// <param name="Code">Its expression.</param>
/// <param name="Owner">What the code calls the holder of the user's inputs.</param>
/// <param name="Originals">The user's inputs.</param>
internal sealed record Plan(Estimator Estimator, string Code, string Owner, IReadOnlyList<RandomVariable> Originals)
{
    // Sobol's later coordinates are much alike, so only this many are handed out by influence.
    private const int MostOrdered = 12;

    private const double DefensiveShare = 0.0625;

    /// <summary>The inputs that matter most, in order.</summary>
    public RandomVariable[] Order { get; init; } = [];

    /// <summary>The new inputs, if the model was restated; the code calls them z.</summary>
    public RandomVariable[] Normals { get; private init; } = [];

    /// <summary>Takes a point in the standard normals of the user's inputs to its values of <see cref="Normals"/>.</summary>
    public Func<double[], double[]> Coordinates { get; private init; } = point => point;

    /// <summary>The whole line.</summary>
    public string Line => (Normals.Length == 0 ? "" : Write($"var z = Normals({Normals.Length}); ")) + $"var best = {Code};";

    /// <summary>The inputs that the sampled formulas still depend on.</summary>
    public HashSet<RandomVariable> Used => [.. Formula.InputsOf(Estimator.Recipe.Sampled)];

    /// <summary>For each of the estimator's inputs, its place among the user's.</summary>
    public int[] Places => Originals.Index().ToDictionary(pair => pair.Item, pair => pair.Index) is var places ? [.. Estimator.Inputs.Select(input => places[input])] : [];

    public static Plan Of(Estimator estimator) => estimator.Recipe is { Name: "plain", Models.Length: 1, Function: null }
        ? new(estimator, "Mean(y)", "y", estimator.Inputs)
        : new(estimator, "estimator", "estimator", estimator.Inputs);

    public Plan? IntegrateOut(RandomVariable input) => Estimator.TryIntegrateOut(input) is { } integrated ? Then(integrated, $"IntegrateOut({Name(input)})") : null;

    public Plan ThroughNormals(params double[][] directions)
    {
        int[] places = Places;
        RandomVariable[] z = MonteCarlo.Normals(places.Length);
        Rotation rotation = new(z.Length, directions);
        Dictionary<RandomVariable, RandomVariable> drivers = Estimator.Inputs.Zip(z).ToDictionary();
        return Then(Estimator.ThroughNormals(z, directions), $"ThroughNormals(z{string.Concat(directions.Select(direction => ", " + List(direction)))})") with
        {
            Normals = z,
            Order = directions.Length > 0 ? z : [.. Order.Where(drivers.ContainsKey).Select(input => drivers[input])],
            Coordinates = point => rotation.ToTurned(Array.ConvertAll(places, j => point[j])),
        };
    }

    /// <summary>The proposal on the normals that are still in use.</summary>
    public Mixture Restate(FittedProposal proposal)
    {
        HashSet<RandomVariable> used = Used;
        int[] kept = [.. Enumerable.Range(0, Normals.Length).Where(j => used.Contains(Normals[j]))];
        return proposal.Mixture.Restated(proposal.Cloud, Kept).With([.. proposal.Hidden.Select(region => Kept(region.Point))]);

        double[] Kept(double[] point) => Coordinates(point) is var all ? Array.ConvertAll(kept, j => all[j]) : [];
    }

    /// <summary>Draws from a restated proposal, rounded to be written down. An offset is taken off the model by a constant control, so that no weight multiplies it.</summary>
    public Plan? Importance(Mixture mixture, double offset)
    {
        RandomVariable[] normals = Array.FindAll(Normals, Used.Contains);
        (RandomVariable Proposal, string Code)[][] laws = [.. mixture.Parts.Select(part => Laws(part.Bell))];
        int[] moved = [.. Enumerable.Range(0, normals.Length).Where(j => Array.Exists(laws, law => law[j].Proposal.Law != NormalLaw.Standard))];
        if (moved.Length == 0)
            return null;

        double[] shares = Shares([.. mixture.Parts.Select(part => part.Share)]);
        RandomVariable[] inputs = Array.ConvertAll(moved, j => normals[j]);
        string[] written = [.. laws.Select(law => $"[{string.Join(", ", moved.Select(j => law[j].Code))}]")];
        Estimator weighted = Estimator.ImportanceMixture(inputs, [.. laws.Select((law, k) => (shares[k], moved.Select(j => law[j].Proposal)))]);
        Plan plan = laws.Length == 1
            ? Then(weighted, $"Importance({Names(inputs)}, {written[0]})")
            : Then(weighted, $"ImportanceMixture({Names(inputs)}, {string.Join(", ", written.Select((law, k) => $"({Number(shares[k])}, {law})"))})");
        plan = plan.Then(weighted.Defensive(DefensiveShare), $"Defensive({DefensiveShare})");
        return offset == 0 ? plan : plan.Then(plan.Estimator.Control(1, 1, offset), $"Control(1, 1, {Number(offset)})");
    }

    /// <summary>A parabola in the first normal, whose coefficients are fitted.</summary>
    public Plan Controls(long pilot) => Then(Estimator.Control(Normals[0], 0).Control(Normals[0] * Normals[0], 1).FitOnPilot(pilot), $"Control(z[0], 0).Control(z[0] * z[0], 1).FitOnPilot({pilot})");

    public Plan Antithetic() => Then(Estimator.Antithetic(), $"Antithetic()");

    public Plan Stratified(int strata) => Leading()[0] is var input ? Then(Estimator.Stratified(input, strata), $"Stratified({Name(input)}, {strata})") : this;

    public Plan LatinHypercube(int replicates) => Then(Estimator.LatinHypercube(replicates), $"LatinHypercube({replicates})");

    public Plan Sobol(int replicates) => Leading() is { Length: > 1 } first
        ? Then(Estimator.Sobol(replicates, first), $"Sobol({replicates}, first: {Names(first)})")
        : Then(Estimator.Sobol(replicates), $"Sobol({replicates})");

    /// <summary>A bell's laws with few digits. Small shifts are left out if together they would change the variance by under 5%.</summary>
    private static (RandomVariable, string)[] Laws(Bell bell)
    {
        double least = bell.Mean.Where(mean => Math.Abs(mean) < 0.1).Sum(mean => mean * mean) < 0.05 ? 0.1 : 0;
        return [.. bell.Mean.Zip(bell.Scale).Select((law, j) =>
        {
            if (bell.Pieces[j] is { } pieces && Shares(pieces) is var shares)
                return (SteppedNormal(bell.Steps[j]!.Cuts, shares), $"SteppedNormal({List(bell.Steps[j]!.Cuts)}, {List(shares)})");
            int digits = Math.Clamp(2 - (int)Math.Round(Math.Log10(law.Second)), 2, 15);
            double mean = Math.Abs(law.First) < least * Math.Min(1, law.Second) ? 0 : Math.Round(law.First, digits) + 0.0, scale = Math.Round(law.Second, digits);
            return (Normal(mean, scale), (mean, scale) == (0, 1) ? "Normal()" : $"Normal({Number(mean)}, {Number(scale)})");
        })];
    }

    /// <summary>Positive shares with four decimals that add up to 1.</summary>
    private static double[] Shares(double[] exact)
    {
        double[] shares = Array.ConvertAll(exact, share => Math.Max(1e-4, Math.Round(share, 4)));
        int largest = Array.IndexOf(shares, shares.Max());
        shares[largest] = Math.Round(shares[largest] + 1 - shares.Sum(), 4);
        return shares;
    }

    private static string List(double[] numbers) => $"[{string.Join(", ", numbers.Select(Number))}]";

    private RandomVariable[] Leading() => [.. Order.Where(Used.Contains).Take(MostOrdered)];

    private Plan Then(Estimator next, FormattableString call) => this with { Estimator = next, Code = $"{Code}.{Write(call)}" };

    private string Name(RandomVariable input) =>
        Array.IndexOf(Normals, input) is >= 0 and var j ? Write($"z[{j}]") : Write($"{Owner}.Inputs[{Originals.Index().First(pair => pair.Item.Equals(input)).Index}]");

    private string Names(RandomVariable[] inputs) => Array.IndexOf(Normals, inputs[0]) is >= 0 and var from && Normals.Skip(from).Take(inputs.Length).SequenceEqual(inputs)
        ? inputs.Length == Normals.Length ? "z" : Write($"z[{from}..{from + inputs.Length}]")
        : $"[{string.Join(", ", inputs.Select(Name))}]";

    private static string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    private static string Write(FormattableString text) => FormattableString.Invariant(text);
}
