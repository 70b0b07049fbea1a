using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace VRNotebooks;

/// <summary>What the streams of one run share. It serves one thread, for one run after another.</summary>
internal abstract class Simulator
{
    // A body may make a new law for each draw, or a new name, so what is remembered of them is limited.
    private const int MostLaws = 256, MostStreams = 100_000;

    // The first few streams are found by reference, which is quicker than hashing the name at every draw.
    private const int QuickStreams = 8;

    private readonly Dictionary<string, RandomStream> streams = [];
    private readonly Dictionary<object, FormulaLaw> laws = new(ReferenceEqualityComparer.Instance);
    private readonly long maxDraws;
    private readonly Action? poll;
    private (string Name, RandomStream Stream)[] quick = [];
    private long counted;

    /// <param name="outputs">The most numbers that a run may return.</param>
    /// <param name="maxDraws">The most numbers that one run may draw.</param>
    /// <param name="poll">It is called now and then, and throws if the work has been cancelled.</param>
    protected Simulator(int outputs, long maxDraws, Action? poll)
    {
        Outputs = new double[outputs];
        this.maxDraws = maxDraws;
        this.poll = poll;
        Main = Named(RandomStream.MainName);
    }

    /// <summary>The stream that the body is given.</summary>
    public RandomStream Main { get; }

    /// <summary>What the latest run returned.</summary>
    public double[] Outputs { get; }

    /// <summary>The number of the present run.</summary>
    public long Run { get; private set; }

    /// <summary>The run's value of <see cref="LaterDraws"/>.</summary>
    public double Key { get; private set; }

    /// <summary>The run's place in the block whose operands hold its first draws.</summary>
    public int Point { get; private set; }

    /// <summary>The logarithm of the likelihood ratio of the draws so far.</summary>
    public double LogWeight { get; set; }

    public bool IsOpen { get; private set; }

    protected IEnumerable<RandomStream> AllStreams => streams.Values;

    public abstract double ValueOf(RandomVariable variable);

    /// <summary>Is told the length of the array that the body has returned.</summary>
    public abstract void ExpectOutputs(int count);

    [MethodImpl(Compiled.Inline)]
    public RandomStream Stream(string name)
    {
        RandomStream? stream = null;
        foreach ((string known, RandomStream candidate) in quick)
        {
            if (ReferenceEquals(known, name))
            {
                stream = candidate;
                break;
            }
        }

        stream ??= Named(name);
        if (stream.Run != Run)
        {
            RequireOpen();
            stream.Restart(Run, Key, Point);
        }

        return stream;
    }

    /// <summary>That of a variable, or of one of Math.NET's distributions if it has a table.</summary>
    public FormulaLaw? FormulaOf(object law)
    {
        if (laws.TryGetValue(law, out FormulaLaw? known))
            return known;
        if ((law as RandomVariable ?? Tabled((IUnivariateDistribution)law)) is not { } variable)
            return null;

        variable.RequireNoParameter(nameof(law), "Use a plain number, or read the parameter with random.ValueOf.");
        if (laws.Count == MostLaws)
            laws.Clear();
        return laws[law] = new(variable);
    }

    /// <summary>Counts some more draws of the present run, and stops it if it seems endless or is cancelled.</summary>
    public void Count(int draws)
    {
        Poll();
        counted += draws;
        if (counted < maxDraws)
            return;

        throw new InvalidOperationException(Invariant.Text(
            $"One run of the simulation drew {maxDraws:N0} numbers without ending, so it was stopped. Look for a loop "
            + $"whose condition can stay true for ever: a queue that never empties, a walk that drifts away, or a "
            + $"test that never accepts. If a run is meant to be this long, give Simulate a larger maxDraws."));
    }

    public void RequireOpen()
    {
        if (!IsOpen)
        {
            throw new InvalidOperationException(
                "A simulation's random stream was used after its run had ended. It is valid only inside the function "
                + "given to Simulate: do not keep it, or anything built on it, from one run to the next.");
        }
    }

    /// <summary>The input that inverts a distribution by a table; null if it is not worth one.</summary>
    protected abstract RandomVariable? Tabled(IUnivariateDistribution distribution);

    protected void Poll() => poll?.Invoke();

    /// <summary>Starts a run.</summary>
    /// <param name="key">The value of its <see cref="LaterDraws"/>.</param>
    /// <param name="point">Its place in the block.</param>
    [MethodImpl(Compiled.Inline)]
    protected void Begin(double key, int point)
    {
        Key = key;
        Point = point;
        LogWeight = 0;
        counted = 0;
        IsOpen = true;
        Main.Restart(++Run, key, point);
    }

    /// <summary>Makes any further use of the streams an error, until the next run begins.</summary>
    protected void Close()
    {
        IsOpen = false;
        foreach (RandomStream stream in streams.Values)
            stream.Close();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    protected RandomStream Named(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (streams.TryGetValue(name, out RandomStream? stream))
            return stream;

        Require.That(streams.Count < MostStreams, nameof(name),
            $"The simulation has used {MostStreams:N0} names of streams, the last of them \"{name}\". Name a stream "
            + $"for each purpose, such as arrivals, and not for each draw.");
        stream = streams[name] = new(this, name);
        if (quick.Length < QuickStreams)
            quick = [.. quick, (name, stream)];
        return stream;
    }
}
