namespace VRNotebooks;

/// <summary>
/// Fits a generalised Pareto law to a tail by Zhang and Stephens's method (2009). A tail of shape k has moments of
/// order below 1 / k only, so the variance is infinite from k = 1/2 on.
/// </summary>
internal static class Pareto
{
    private const int FewestValues = 20;

    /// <summary>
    /// The shape, and how many values it rests on; null for a short tail, or one of a few repeated values.
    /// </summary>
    public static (double Shape, int Count)? Fit(double[] ascending)
    {
        double threshold = ascending[0];
        double range = ascending[^1] - threshold;
        double[] excesses = [.. ascending.Where(value => value > threshold).Select(value => (value - threshold) / range)];
        int count = excesses.Length;
        if (count < FewestValues || excesses[count / 2] == excesses[count / 4] || excesses[^1] == excesses[^(count / 4)])
            return null;

        // The kernels read whole vectors, past the end.
        Array.Resize(ref excesses, count + 24);

        // The posterior mean of theta = -shape / scale over a grid, weighed by the profile likelihood.
        int grid = 20 + (int)Math.Sqrt(count) / 2;
        double quartile = excesses[count / 4];
        double[] thetas = [.. Enumerable.Range(0, grid).Select(j => 1 + (1 - Math.Sqrt(grid / (j + 0.5))) / (3 * quartile))];
        double[] logLikelihoods = Array.ConvertAll(thetas, LogLikelihood);
        double best = logLikelihoods.Max();
        double[] weights = Array.ConvertAll(logLikelihoods, logLikelihood => Math.Exp(logLikelihood - best));
        double meanTheta = thetas.Zip(weights, (theta, weight) => theta * weight).Sum() / weights.Sum();
        return (Shape(meanTheta, excesses, count), count);

        double LogLikelihood(double theta)
        {
            double shape = Shape(theta, excesses, count);
            return count * (Math.Log(-theta / shape) - shape - 1);
        }
    }

    /// <summary>The likeliest shape for a given theta: the mean of log(1 - theta x).</summary>
    private static unsafe double Shape(double theta, double[] excesses, int count)
    {
        double* logs = stackalloc double[Block.Stride];
        double sum = 0;
        fixed (double* x = excesses)
        {
            for (int start = 0; start < count; start += Block.Size)
            {
                int length = Math.Min(Block.Size, count - start);
                Elementwise.Apply(Operation.Log, new(x + start, -theta, 1), default, default, logs, length);
                sum += Sums.Describe(new(logs, length)).Mean * length;
            }
        }

        return sum / count;
    }
}
