namespace VRNotebooks.Interactive;

/// <summary>Where a right answer puts its points on one problem, and what it does with the values there.</summary>
/// <param name="Dimension">The number of coordinates of a point.</param>
/// <param name="Plain">The law of a coordinate under plain sampling.</param>
/// <param name="Drawn">Its law under the method.</param>
/// <param name="Length">The factor by which plain sampling multiplies the integrand, for each coordinate.</param>
/// <param name="Offset">The wanted mean, less that of the function which the answer is handed.</param>
internal sealed record Setting(int Dimension, SamplingLaw Plain, SamplingLaw Drawn, double Length, double Offset)
{
    /// <summary>Whether plain sampling is uniform over a range, as it is for an integral.</summary>
    public bool IsIntegral { get; init; }

    public double Volume => Math.Pow(Length, Dimension);

    /// <summary>One coordinate's share of the factor by which the integrand is multiplied.</summary>
    public double Weight(double x) => Drawn == Plain ? Length : Length * Plain.Density(x) / Drawn.Density(x);
}
