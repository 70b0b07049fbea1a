namespace VRNotebooks;

/// <summary>The words of the warnings that any method can get: the cause, and what to try.</summary>
internal static class CommonWarnings
{
    public static EstimateWarning InfiniteVariance(double shape, Recipe recipe)
    {
        string remedy = Remedy(WarningKind.InfiniteVariance, recipe)
            ?? "Try a change of variable, or importance sampling from a density that follows the spike or the tail.";
        return EstimateWarning.Of(WarningKind.InfiniteVariance,
            $"The variance looks infinite: the extreme values have a Pareto tail of shape about {shape:F1}, and a "
            + $"shape near 0.5 or above it leaves no variance, so the interval is likely too narrow. {remedy}");
    }

    // Adding 0 turns -0 into 0.
    public static EstimateWarning NoHits(long draws, double value) => EstimateWarning.Of(WarningKind.NoHits,
        $"All {draws:N0} draws gave {value + 0:G6}, so the standard error of 0 means nothing: whatever else can happen "
        + $"was not hit. Try importance sampling, or a larger n.");

    public static EstimateWarning FewHits(long hits, long draws) => EstimateWarning.Of(WarningKind.FewHits,
        $"Only {hits} of {draws:N0} draws differed from the rest, too few hits for a reliable standard error. "
        + $"Try importance sampling, or a larger n.");

    public static EstimateWarning OneDraw(double share) => EstimateWarning.Of(WarningKind.FewDraws,
        $"The error rests on a few draws: one alone makes {100 * share:F0}% of the variance. "
        + $"Try a larger n, or importance sampling towards the large values.");

    public static EstimateWarning MissedJump() => new(WarningKind.FewDraws,
        "Every unit gave the same result, but the model jumps, and a thin slice beside a jump may have been missed. "
        + "The interval allows for that; the standard error of 0 does not. "
        + "Try more draws in each stratum, more replicates, or a larger n.");

    public static EstimateWarning WorseThanPlain(double ratio, Recipe recipe)
    {
        string remedy = Remedy(WarningKind.WorseThanPlain, recipe) ?? "Try more points in each replicate or stratum.";
        return EstimateWarning.Of(WarningKind.WorseThanPlain,
            $"This did worse than plain sampling would have: about {Rounded.Significant(ratio, 2)} times its variance "
            + $"at the same cost. {remedy}");
    }

    /// <summary>The advice of the first method that may be the cause.</summary>
    private static string? Remedy(WarningKind kind, Recipe recipe) =>
        recipe.Methods.Select(method => method.Remedy(kind, recipe)).FirstOrDefault(remedy => remedy is not null);
}
