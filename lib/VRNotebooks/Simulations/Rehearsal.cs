using System.Collections.Immutable;
using MathNet.Numerics.Distributions;

namespace VRNotebooks;

/// <summary>
/// Runs a new body a few times, always on the same numbers, to see which streams and variables it uses. What it finds
/// decides only which draws a design may place: a stream that it misses still gets sound numbers.
/// </summary>
internal sealed class Rehearsal : Simulator
{
    private const int FewestRuns = 2, MostRuns = 16;

    // No further run is started after this many draws, and a single one is given up after that many.
    private const long EnoughDraws = 20_000, MostDrawsInRun = 1_000_000;

    // The first draws of a stream whose length varies; of one whose length does not; and of all streams together.
    private const int FirstOfVaried = 8, MostOfFixed = 64, MostInAll = 128;

    private const int MostArguments = 10_000;

    private static readonly Purpose Rehearsing = new(30);

    // For each stream, how many numbers it drew in each run that used it.
    private readonly Dictionary<string, List<long>> lengths = [];
    private readonly OrderedDictionary<RandomVariable, (long Run, double Value)> arguments = [];
    private readonly Dictionary<RandomVariable, int> inputs = [];

    // Math.NET's distributions that were drawn from: in two runs or more, in earlier runs, and in this one.
    private readonly HashSet<IUnivariateDistribution> reused = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<IUnivariateDistribution> earlier = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<IUnivariateDistribution> present = new(ReferenceEqualityComparer.Instance);
    private int? outputs;

    /// <summary>The length of an array is known only from a whole run.</summary>
    private Rehearsal(SimulationBody body)
        : base(
            body.Outputs ?? SimulationBody.MostOutputs,
            body.Outputs is null ? body.MaxDraws : Math.Min(body.MaxDraws, MostDrawsInRun),
            poll: null)
    {
        outputs = body.Outputs;
    }

    public static Script Of(SimulationBody body) => new Rehearsal(body).Rehearse(body);

    public override double ValueOf(RandomVariable variable)
    {
        if (arguments.TryGetValue(variable, out var known) && known.Run == Run)
            return known.Value;

        Require.That(arguments.Count < MostArguments, nameof(variable),
            $"A simulation may read {MostArguments:N0} variables. For a fresh draw of a law, write random.Draw(law).");
        double value = new FormulaLaw(variable).At([.. variable.Inputs.Select(UniformOf)]);
        arguments[variable] = (Run, value);
        return value;

        double UniformOf(RandomVariable input)
        {
            inputs.TryAdd(input, inputs.Count);
            return RandomStream.ToUniform(new Streams(BitConverter.DoubleToUInt64Bits(Key)).Word(inputs[input]));
        }
    }

    public override void ExpectOutputs(int count)
    {
        Require.Between(count, 1, SimulationBody.MostOutputs, "The number of values that a simulation returns");
        outputs ??= count;
    }

    protected override RandomVariable? Tabled(IUnivariateDistribution distribution)
    {
        (earlier.Contains(distribution) ? reused : present).Add(distribution);
        return null;
    }

    private Script Rehearse(SimulationBody body)
    {
        Streams keys = Streams.Of(0, Rehearsing);
        long drawn = 0;
        while (Run < FewestRuns || (Run < MostRuns && drawn < EnoughDraws))
        {
            Begin(RandomStream.ToUniform(keys.Word((int)Run)), point: 0);
            try
            {
                body.Run(Main);
            }
            catch (Exception) when (outputs is not null)
            {
                // It is for a real run to report, and one that draws from a proposal may never meet it.
            }
            finally
            {
                drawn += NoteDraws();
                Close();
            }
        }

        ImmutableSortedSet<string> names = lengths.Keys.ToImmutableSortedSet(StringComparer.Ordinal);
        ImmutableArray<FirstDraw> first = [.. FirstDraws(names)];
        bool isOpenEnded = !lengths.Values.All(IsFixed) || lengths.Values.Sum(counts => counts[0]) > first.Length;
        return new(outputs!.Value, names, first, isOpenEnded, [.. arguments.Keys], reused) { MeanDraws = (double)drawn / Run };
    }

    private long NoteDraws()
    {
        earlier.UnionWith(present);
        present.Clear();

        RandomStream[] used = [.. AllStreams.Where(stream => stream.Run == Run && (stream != Main || stream.Drawn > 0))];
        foreach (RandomStream stream in used)
        {
            lengths.TryAdd(stream.Name, []);
            lengths[stream.Name].Add(stream.Drawn);
        }

        return used.Sum(stream => stream.Drawn);
    }

    /// <summary>The first draw of each stream, then the second of each, and so on: a design's best go first.</summary>
    private IEnumerable<FirstDraw> FirstDraws(IEnumerable<string> names) => names
        .SelectMany(name => Enumerable.Range(0, FirstOf(lengths[name])).Select(index => new FirstDraw(name, index)))
        .OrderBy(draw => draw.Index)
        .Take(MostInAll);

    /// <summary>It does not follow the lengths closely, so that like systems run on one seed get the same numbers.</summary>
    private int FirstOf(List<long> counts) => IsFixed(counts) ? (int)Math.Min(counts[0], MostOfFixed) : FirstOfVaried;

    private bool IsFixed(List<long> counts) => counts.Count == Run && counts.TrueForAll(count => count == counts[0]);
}
