namespace VRNotebooks.Cli.Homework;

/// <summary>Why some code did not run to its end.</summary>
/// <param name="Cause">Words that complete "It ...", and quote nothing.</param>
/// <param name="Detail">The compiler's or the runtime's message, which may quote the code.</param>
/// <param name="IsFatal">The kernel is gone, or of no more use.</param>
internal sealed record Mishap(string Cause, string Detail = "", bool IsFatal = false)
{
    public bool IsTimeLimit { get; init; }

    /// <summary>None of the code ran, and the kernel holds nothing that it declares.</summary>
    public bool IsCompileError { get; init; }

    public override string ToString() => Detail.Length == 0 ? $"{Cause}." : $"{Cause}:\n{Detail}";
}
