namespace VRNotebooks.Interactive;

/// <summary>One run of an answer, with all that it asked for written down.</summary>
internal sealed class Replay
{
    /// <summary>The coordinates of the points at which f was evaluated, one point after another.</summary>
    public List<double> Points { get; } = [];

    /// <summary>The values of f that the answer was given.</summary>
    public List<double> Values { get; } = [];

    public long Draws { get; set; }

    public double Estimate { get; set; } = double.NaN;

    public double Error { get; set; } = double.NaN;

    public int Evaluations => Values.Count;
}

/// <summary>What is changed in a replay, to see how the answer responds.</summary>
internal sealed record Change
{
    /// <summary>Which stream of random numbers is used.</summary>
    public int Stream { get; init; }

    /// <summary>From the index of an evaluation and the true value of f, to the value that the answer is given.</summary>
    public Func<int, double, double>? Value { get; init; }

    /// <summary>Picks, by their index, the draws that come from <see cref="OtherStream"/> instead.</summary>
    public Func<long, bool>? Redrawn { get; init; }

    public int OtherStream { get; init; } = -1;
}
