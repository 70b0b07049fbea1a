namespace VRNotebooks;

/// <summary>A reason to doubt an estimate.</summary>
/// <param name="Kind">The kind of trouble.</param>
/// <param name="Message">The cause, and what to try.</param>
public sealed record EstimateWarning(WarningKind Kind, string Message)
{
    /// <summary>The kind in a few words, for a table.</summary>
    public string Label => Kind switch
    {
        WarningKind.InfiniteVariance => "infinite variance",
        WarningKind.NoHits => "no hits",
        WarningKind.FewHits => "few hits",
        WarningKind.DegenerateWeights => "degenerate weights",
        WarningKind.MissedSupport => "missed support",
        WarningKind.FewDraws => "error rests on few draws",
        WarningKind.WorseThanPlain => "worse than plain",
        WarningKind.ConditionalMismatch => "conditional mean disagrees",
        WarningKind.ControlMean => "control mean looks wrong",
        WarningKind.SparseStrata => "sparse strata",
        WarningKind.Nonlinear => "not linear enough",
        WarningKind.ToleranceNotReached => "tolerance not reached",
        WarningKind.Skewed => "too skewed",
        WarningKind.ChainedComparison => "chained comparison",
        WarningKind.KeepsState => "function keeps state",
        WarningKind.UnrelatedControl => "unrelated control",
        WarningKind.SuspectFormula => "formula looks mistyped",
        WarningKind.MismatchedLevels => "levels do not match",
        WarningKind.UncoupledLevels => "levels not coupled",
        _ => Message,
    };

    /// <summary>The message.</summary>
    public override string ToString() => Message;

    /// <summary>A warning whose numbers read the same in every culture.</summary>
    internal static EstimateWarning Of(WarningKind kind, ref Invariant message) =>
        new(kind, Invariant.Text(ref message));
}

/// <summary>The kinds of warning.</summary>
public enum WarningKind
{
    /// <summary>A remark of your own. A table shows its whole message.</summary>
    Note,

    /// <summary>The values' tail is too heavy for a variance.</summary>
    InfiniteVariance,

    /// <summary>Every draw gave the same value.</summary>
    NoHits,

    /// <summary>Fewer than ten draws differed from the rest.</summary>
    FewHits,

    /// <summary>A few importance weights carry the estimate.</summary>
    DegenerateWeights,

    /// <summary>The proposal never draws some values that the input can take.</summary>
    MissedSupport,

    /// <summary>The standard error rests on a few draws or strata.</summary>
    FewDraws,

    /// <summary>Plain sampling would have had a smaller error at this cost.</summary>
    WorseThanPlain,

    /// <summary>The conditional mean and the model have different means.</summary>
    ConditionalMismatch,

    /// <summary>A control's draws contradict its stated mean.</summary>
    ControlMean,

    /// <summary>Post-stratification had to join strata.</summary>
    SparseStrata,

    /// <summary>A function of means is too curved for the delta method.</summary>
    Nonlinear,

    /// <summary>A run to a tolerance stopped at its cap.</summary>
    ToleranceNotReached,

    /// <summary>The values are too skewed, at this size of run, for the interval to keep its level.</summary>
    Skewed,

    /// <summary>The 0 or 1 of one comparison is compared again, as in <c>-1 &lt; z &lt; 1</c>.</summary>
    ChainedComparison,

    /// <summary>A C# function in the model gave two different values for the same arguments.</summary>
    KeepsState,

    /// <summary>A control shares no input with the model.</summary>
    UnrelatedControl,

    /// <summary>A part of the formula is legal C#, but is unlikely to mean what was intended.</summary>
    SuspectFormula,

    /// <summary>A level's coarse value does not have the mean of the fine value before it.</summary>
    MismatchedLevels,

    /// <summary>A level's fine and coarse values do not move together.</summary>
    UncoupledLevels,
}
