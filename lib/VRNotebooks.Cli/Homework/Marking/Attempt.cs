using System.Diagnostics;

namespace VRNotebooks.Cli.Homework;

/// <summary>How a part is going: the time that it has left, and what has gone wrong so far.</summary>
internal sealed class Attempt(TimeSpan time)
{
    public TimeSpan Left { get; set; } = time;

    /// <summary>For the student.</summary>
    public List<string> Messages { get; } = [];

    /// <summary>What befell its last ANSWER cell.</summary>
    public Mishap? Mishap { get; set; }

    /// <summary>Why it is held, if it is.</summary>
    public List<string> Offences { get; } = [];

    /// <summary>Why the earlier code is held that it uses, if it uses any.</summary>
    public HashSet<string> WaitsFor { get; } = [];

    public async Task<T> TimeAsync<T>(Func<TimeSpan, Task<T>> step)
    {
        var started = Stopwatch.GetTimestamp();
        var result = await step(Left > TimeSpan.Zero ? Left : TimeSpan.Zero);
        Left -= Stopwatch.GetElapsedTime(started);
        return result;
    }
}
