namespace VRNotebooks;

/// <summary>
/// The density where doubles give out: next to an anchor, or beyond 1e305. It is continued as a power law, so that the
/// integral within a distance d of the anchor is proportional to d^power, and that beyond d to d^-power. This can be
/// most of the law: a gamma of shape 0.001 is below 1e-305 half of the time.
/// </summary>
internal sealed class PowerTail : Segment
{
    private readonly double distance, logEdge, exponent;
    private readonly bool opensBelow;

    private PowerTail(double anchor, double edge, double end, double logEdge, double power) : base(anchor, edge, end)
    {
        (distance, this.logEdge, opensBelow) = (edge - anchor, logEdge, end < edge);
        exponent = double.IsInfinity(end) ? -power : power;
        LogMass = logEdge + Math.Log(Math.Abs(distance)) - Math.Log(power);
    }

    /// <summary>
    /// The tail from the edge to the end, which is the anchor or infinite; null if it holds nothing. Unless it is known,
    /// its power is measured on the other side of the edge, no further from the anchor than <paramref name="room"/>.
    /// </summary>
    public static PowerTail? Of(Survey survey, double anchor, double edge, double end, double room)
    {
        double logEdge = survey.At(edge), distance = edge - anchor, logMass = logEdge + Math.Log(Math.Abs(distance));
        if (logMass < survey.Floor)
            return null;
        DensityShape shape = survey.Shape;
        if ((end == shape.Lower ? shape.LowerPower : end == shape.Upper ? shape.UpperPower : null) is { } known)
            return new(anchor, edge, end, logEdge, known);

        // The drift is how fast the power changes with the logarithm of the distance.
        double power = Secant(2), drift = Math.Abs(Secant(4) - power) * 4 / Math.Log(4);
        if (!double.IsFinite(drift) || (drift > 0.01 && power < 0.5 && survey.IsFaded(logMass)))
            return null;

        // A longer secant has less rounding error, and is taken for as long as it agrees with the shorter one.
        double longest = double.IsInfinity(end) ? 1e200 : Math.Min(room / Math.Abs(distance), 1e200);
        for (double ratio = 4; ratio < longest; ratio *= ratio)
        {
            double longer = Secant(ratio);
            if (!(Math.Abs(longer - power) < 2e-15 * (1 + Math.Abs(logEdge)) / Math.Log(ratio)))
                break;
            (power, drift) = (longer, Math.Abs(longer - power) * 4 / Math.Log(ratio));
        }

        Require.That(power > 1e-9 || double.IsFinite(end), null,
            $"The density has no finite integral: it does not fall faster than 1 / |x| towards {end}. "
            + $"Check the sign of its logarithm, or give it a finite range.");
        Require.That(power > 1e-9, null,
            $"The density has no finite integral: it grows like 1 / distance, or faster, towards {end}. "
            + $"Check its powers, or keep the range away from there.");

        // So the density at an ordinary end is neither 0 nor infinite.
        power = Math.Abs(power - 1) < 1e-6 ? 1 : power;
        return new(anchor, edge, end, logEdge, power) { Error = drift / (power * power) };

        double Secant(double ratio)
        {
            double x = anchor + (double.IsInfinity(end) ? distance / ratio : distance * ratio);
            double run = Math.Log((x - anchor) / distance);
            return (survey.At(x) - logEdge + run) / Math.Abs(run);
        }
    }

    public override double LogDensity(double x) => exponent == 1 ? logEdge : logEdge + (exponent - 1) * LogRatio(x);

    public override double Share(double x, bool below) =>
        below == opensBelow ? Math.Exp(exponent * LogRatio(x)) : -Doubles.ExpM1(exponent * LogRatio(x));

    public override Located Locate(double share, bool below)
    {
        double logOpen = below == opensBelow ? Math.Log(share) : Doubles.Log1P(-share);
        double offset = distance * Math.Exp(logOpen / exponent);
        double slope = offset == 0 ? 0 : Math.Abs(offset / exponent) / Math.Exp(logOpen);
        return new(Anchor + offset, slope, 0, Anchor);
    }

    private double LogRatio(double x) => Math.Log((x - Anchor) / distance);
}
