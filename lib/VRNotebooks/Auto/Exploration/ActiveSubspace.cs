namespace VRNotebooks;

/// <summary>
/// The inputs, and the directions through them, along which the model changes most. They are the principal axes of its
/// gradients at typical points (Constantine's active subspace). A jump has no gradient, so its margin's stands in.
/// </summary>
internal sealed class ActiveSubspace
{
    private const int MostDirections = 6;
    private const int MostGradients = 96;

    // A model with no gradient at this many points is taken to have none.
    private const int Patience = 8;

    // A direction counts if it has at least this part of the gradients' squared length.
    private const double LeastActivity = 5e-4;

    // Unit vectors, with how much each counts.
    private readonly List<double[]> gradients = [];
    private readonly List<double> weights = [];

    /// <param name="model">The model.</param>
    /// <param name="points">Where it matters.</param>
    /// <param name="trends">
    /// Directions with weights that add up to 1, for what gradients cannot show: steps inside a Map, or discrete
    /// inputs.
    /// </param>
    public ActiveSubspace(
        StandardSpaceModel model, IEnumerable<double[]> points, IEnumerable<(double Weight, double[] Direction)> trends)
    {
        foreach ((int tried, double[] point) in points.Index())
        {
            if (tried == Patience && gradients.Count == 0)
                break;
            IncludeGradientsAt(model.Evaluate(point), model);
        }

        // The trends count for all if there is no gradient, and for a tenth as much as those if steps may be hidden.
        double trendWeight = gradients.Count == 0 ? 1 : model.HidesSteps ? 0.1 * gradients.Count : 0;
        foreach ((double weight, double[] direction) in trends)
            Include(weight * trendWeight, direction);

        ActivityScores = [.. Enumerable.Range(0, model.Dimension).Select(Activity)];

        double Activity(int j) => gradients.Select((unit, i) => weights[i] * unit[j] * unit[j]).Sum() / weights.Sum();
    }

    /// <summary>Each input's part in the gradients.</summary>
    public double[] ActivityScores { get; }

    /// <summary>How many gradients an allowance of evaluations pays for.</summary>
    public static int Affordable(long allowance, int dimension) =>
        (int)Math.Min(MostGradients, allowance / (dimension + 1));

    /// <summary>
    /// The direction in which the values rise on average, by Stein's identity E[Z h(Z)] = E[grad h(Z)].
    /// </summary>
    public static double[] Trend(Evaluation[] survey)
    {
        double mean = survey.Average(draw => draw.Value);
        double[][] points = Array.ConvertAll(survey, draw => draw.Point);
        return Vectors.Combination(points, Array.ConvertAll(survey, draw => draw.Value - mean));
    }

    /// <summary>The principal axes among some of the inputs, rounded to be written down.</summary>
    public double[][] Directions(int[] inputs)
    {
        List<double[]> directions = [];
        double[][] residuals = [.. gradients.Select(unit => Array.ConvertAll(inputs, j => unit[j]))];
        while (residuals.Length > 0 && directions.Count < Math.Min(MostDirections, inputs.Length - 1))
        {
            if (Vectors.Principal(residuals, weights) is not var (axis, activity))
                break;
            if (!(activity > LeastActivity * weights.Sum()))
                break;

            directions.Add(Rounded(axis));
            foreach (double[] residual in residuals)
                residual.Add(-residual.Dot(axis), axis);
        }

        return [.. directions];
    }

    /// <summary>With a largest entry of size 1, a positive sum and three decimals. Adding 0 turns -0 into 0.</summary>
    private static double[] Rounded(double[] axis)
    {
        double size = axis.Max(Math.Abs) * (axis.Sum() < -1e-6 ? -1 : 1);
        return Array.ConvertAll(axis, entry => Math.Round(entry / size, 3) + 0.0);
    }

    private void IncludeGradientsAt(Evaluation at, StandardSpaceModel model)
    {
        (double[] ofValue, double[][] ofMargins) = model.Gradients(at);
        Include(1, ofValue);
        if (model.HasModes)
            Include(1, ofMargins[model.SmallestMargin(at, model.NearestMode(at)).Margin]);
    }

    private void Include(double weight, double[] direction)
    {
        if (weight > 0 && direction.Unit() is { } unit)
        {
            gradients.Add(unit);
            weights.Add(weight);
        }
    }
}
