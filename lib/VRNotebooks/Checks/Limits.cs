namespace VRNotebooks;

/// <summary>The sizes beyond which a request is refused at once. A method's own limits are in its file.</summary>
internal static class Limits
{
    public const long Evaluations = 1_000_000_000_000_000;
    public const int Inputs = 1_000_000;
    public const int Means = 200;
    public const int Threads = 1024;

    /// <summary>Draws, repetitions and atoms of a discrete law: whatever is kept in memory one by one.</summary>
    public const int Stored = 10_000_000;
}
