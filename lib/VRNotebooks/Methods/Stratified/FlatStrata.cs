namespace VRNotebooks;

/// <summary>
/// A stratum in which a small pilot met no hit looks flat, and Neyman's rule would starve it. Unless the formula shows
/// that nothing can hide there, it borrows a deviation from the nearest stratum that has one.
/// </summary>
internal static class FlatStrata
{
    // Values this close, as a part of their size, differ only by rounding.
    private const double Rounding = 1e-12;

    // A jump may stand on a gentle slope. Then a stratum looks flat if it has this small a part of what it could borrow.
    private const double FlatBesideJump = 0.15;

    /// <summary>
    /// The deviation that each stratum may have hidden from the pilot. The chance of a hit that a row of d strata all
    /// missed is of the order of 1 / d, so what is borrowed falls as the root of the distance.
    /// </summary>
    /// <param name="pilot">The strata as the pilot saw them.</param>
    /// <param name="mayJump">Whether the model has a jump anywhere.</param>
    /// <param name="enclose">What the model can do in a stratum.</param>
    public static double[] HiddenDeviations(Stratum[] pilot, bool mayJump, Func<int, Enclosure> enclose)
    {
        double[] borrowed = new double[pilot.Length];
        IEnumerable<int> upwards = Enumerable.Range(0, pilot.Length);
        Borrow(upwards);
        Borrow(upwards.Reverse());
        return [.. borrowed.Select((deviation, h) => deviation > 0 ? Math.Min(deviation, MostHidden(enclose(h))) : 0)];

        void Borrow(IEnumerable<int> order)
        {
            int? lender = null;
            foreach (int h in order)
            {
                double offer = lender is { } near ? pilot[near].Deviation / Math.Sqrt(1 + Math.Abs(h - near)) : 0;
                double flat = Math.Max(Rounding * Math.Abs(pilot[h].Mean), mayJump ? FlatBesideJump * offer : 0);
                if (pilot[h].Deviation > flat)
                    lender = h;
                else
                    borrowed[h] = Math.Max(borrowed[h], offer);
            }
        }
    }

    /// <summary>Only a jump or a kink can hide anything, and no deviation exceeds half the range.</summary>
    private static double MostHidden(Enclosure stratum) => stratum.MayBranch ? (stratum.High - stratum.Low) / 2 : 0;
}
