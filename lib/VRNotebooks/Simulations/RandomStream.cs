using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace VRNotebooks;

/// <summary>
/// The random numbers of one run of a simulation. Each draw takes one uniform and inverts its law, so mirrored runs
/// stay mirrored and common ones stay in step. It is also a <see cref="Random"/>, for code that asks for one.
/// </summary>
[SuppressMessage("Naming", "CA1711", Justification = "A stream of random numbers is the term of the field.")]
public sealed partial class RandomStream : Random
{
    internal const string MainName = "main";

    // The later draws come in stretches, each from a key of its own. Between them the run may be stopped.
    private const int Stretch = 1024;

    private readonly ulong salt;
    private Streams key;
    private ulong mirror;
    private int point;

    // The place of the next draw in its stretch, and how many stretches have ended.
    private int place = Stretch;
    private long stretches;

    // How many of the present stretch's draws are inputs of the model.
    private int first;

    // A stream most often draws from one law again and again.
    private (object? Law, FormulaLaw? Formula) latest;

    internal RandomStream(Simulator simulator, string name)
        : base(0)
    {
        Simulator = simulator;
        Name = name;
        salt = name.Aggregate(new Streams(0), (hash, letter) => hash.Branch(letter)).Key;
    }

    internal Simulator Simulator { get; }

    internal string Name { get; }

    /// <summary>The run that it was last started for.</summary>
    internal long Run { get; private set; } = -1;

    internal long Drawn => stretches * Stretch + place;

    /// <summary>The uniforms of its first draws, at every point of a block.</summary>
    internal Operand[] FirstDraws { get; set; } = [];

    internal StreamProposal? Proposal { get; set; }

    /// <summary>
    /// The stream of this name, which is independent of the others. Give each source of chance its own: then, of two
    /// systems with common random numbers, each gets the same k-th draw from it, whatever else it has drawn.
    /// </summary>
    /// <param name="name">Any text. The stream that the simulation is given is called "main".</param>
    /// <example><code>
    /// RandomVariable Work(double rate) => Simulate(random =>
    /// {
    ///     RandomStream arrivals = random.Stream("arrivals"), jobs = random.Stream("jobs");
    ///     double work = 0;
    ///     for (double t = arrivals.Exponential(rate); t &lt; 8; t += arrivals.Exponential(rate))
    ///         work += jobs.Uniform();
    ///     return work;
    /// });
    /// Console.WriteLine(Difference(Work(1.2), Work(1)).Run(10_000, seed: 1));
    /// </code></example>
    public RandomStream Stream(string name) => Simulator.Stream(name);

    /// <summary>A number that is uniform on (0, 1). It is never 0 or 1.</summary>
    public double Uniform() => Proposal is null ? NextUniform() : Invert(new UniformDraw(0, 1));

    /// <summary>A number that is uniform between a and b.</summary>
    public double Uniform(double a, double b) => Invert(UniformDraw.Checked(a, b));

    /// <summary>A standard normal number.</summary>
    public double Normal() => Invert(new NormalDraw(0, 1));

    /// <summary>A normal number with the given mean and standard deviation.</summary>
    public double Normal(double mean, double sd) => Invert(NormalDraw.Checked(mean, sd));

    /// <summary>An exponential number, with mean 1 / rate.</summary>
    public double Exponential(double rate = 1) => Invert(ExponentialDraw.Checked(rate));

    /// <summary>True with probability p.</summary>
    public bool Bernoulli(double p) => Invert(BernoulliDraw.Checked(p)) != 0;

    /// <summary>A fresh draw from the law of an input or a formula. Make that once, outside the simulation.</summary>
    /// <example><code>
    /// RandomVariable claim = Discrete([1, 5, 20], [0.7, 0.2, 0.1]);
    /// RandomVariable twoClaims = Simulate(random => random.Draw(claim) + random.Draw(claim));
    /// Console.WriteLine(Mean(twoClaims).Run(10_000, seed: 1));
    /// </code></example>
    public double Draw(RandomVariable law)
    {
        ArgumentNullException.ThrowIfNull(law);
        return Draw(FormulaOf(law)!);
    }

    /// <summary>
    /// A draw from one of Math.NET's continuous laws, whose own generator is not used. It is much quicker if the law
    /// is made once, outside the simulation.
    /// </summary>
    public double Draw(IContinuousDistribution law)
    {
        ArgumentNullException.ThrowIfNull(law);
        return FormulaOf(law) is { } tabled ? Draw(tabled) : Invert(new ContinuousDraw(law));
    }

    /// <summary>The same for one of its discrete laws.</summary>
    public int Draw(IDiscreteDistribution law)
    {
        ArgumentNullException.ThrowIfNull(law);
        return (int)(FormulaOf(law) is { } tabled ? Draw(tabled) : Invert(new DiscreteDraw(law)));
    }

    /// <summary>
    /// The value that a variable from outside has in this run. The simulation then depends on that variable's inputs,
    /// so a method can stratify them, or change their law. Read it in the first lines of every run.
    /// </summary>
    /// <example><code>
    /// RandomVariable rate = Uniform(1, 3);
    /// RandomVariable calls = Simulate(random =>
    /// {
    ///     double today = random.ValueOf(rate);
    ///     int count = 0;
    ///     for (double t = random.Exponential(today); t &lt; 8; t += random.Exponential(today))
    ///         count++;
    ///     return count;
    /// });
    /// Console.WriteLine(Mean(calls).Stratified(rate, strata: 20).Run(10_000, seed: 1));
    /// </code></example>
    public double ValueOf(RandomVariable variable)
    {
        ArgumentNullException.ThrowIfNull(variable);
        Simulator.RequireOpen();
        return Simulator.ValueOf(variable);
    }

    /// <summary>(k + 1/2) / 2^52 from the top 52 bits k. The complement of the bits gives 1 - u.</summary>
    [MethodImpl(Compiled.Inline)]
    internal static double ToUniform(ulong bits) =>
        BitConverter.UInt64BitsToDouble((bits >> 12) | 0x3FF0000000000000) - (1 - UnitInterval.Smallest);

    /// <summary>Goes back to the first draw, for a new run.</summary>
    [MethodImpl(Compiled.Inline)]
    internal void Restart(long run, double laterDraws, int placeInBlock)
    {
        long bits = BitConverter.DoubleToInt64Bits(laterDraws);
        Run = run;
        key = new(new Streams((ulong)(bits & long.MaxValue) ^ salt).Word(0));
        mirror = (ulong)(bits >> 63);
        point = placeInBlock;
        first = FirstDraws.Length;
        place = 0;
        stretches = 0;
    }

    /// <summary>The next draw then ends a stretch, where it is refused.</summary>
    internal void Close() => (place, Run, latest) = (Stretch, -1, default);

    [MethodImpl(Compiled.Inline)]
    private FormulaLaw? FormulaOf(object law)
    {
        if (!ReferenceEquals(law, latest.Law))
            latest = (law, Simulator.FormulaOf(law));
        return latest.Formula;
    }

    private double Draw(FormulaLaw law)
    {
        if (law.Batch is { } batch && Proposal is null)
            return Draw(batch);
        if (law.Uniforms.Length == 1)
            return Invert(law);

        Require.That(Proposal is null, nameof(law),
            $"The stream \"{Name}\" has a proposal, which cannot stand in for a formula of several inputs. Draw each "
            + $"input from a stream of its own.");
        foreach (ref double uniform in law.Uniforms.AsSpan())
            uniform = NextUniform();
        return law.At(law.Uniforms);
    }

    /// <summary>The uniforms to come are known, so their quantiles are found together with this one's.</summary>
    [MethodImpl(Compiled.Kernel)]
    private double Draw(QuantileBatch batch)
    {
        double uniform = NextUniform();
        int slot = (place - 1) & (QuantileBatch.Size - 1);
        if (batch.Uniforms[slot] != uniform)
        {
            for (int k = 0, start = place - 1 - slot; k < QuantileBatch.Size; k++)
                batch.Uniforms[k] = start + k < first ? FirstUniform(start + k) : LaterUniform(start + k);
            batch.Invert();
        }

        return batch.Quantiles[slot];
    }

    [MethodImpl(Compiled.Inline)]
    private double Invert<TLaw>(TLaw law) where TLaw : IScalarLaw =>
        Proposal is null ? law.Quantile(NextUniform()) : Weighed(law);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double Weighed<TLaw>(TLaw law) where TLaw : IScalarLaw
    {
        double uniform = NextUniform();
        if (Drawn == 1)
            Proposal!.RequireTails(law);

        (double value, double logRatio) = Proposal!.Draw(law, uniform);
        Simulator.LogWeight += logRatio;
        return value;
    }

    [MethodImpl(Compiled.Inline)]
    private double NextUniform()
    {
        int index = place++;
        if (index < first)
            return FirstUniform(index);
        return LaterUniform(index < Stretch ? index : NextStretch());
    }

    [MethodImpl(Compiled.Inline)]
    private double FirstUniform(int index) => FirstDraws[index][point];

    [MethodImpl(Compiled.Inline)]
    private double LaterUniform(int index) => ToUniform(key.Word(index) ^ mirror);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int NextStretch()
    {
        place = Stretch;
        Simulator.RequireOpen();
        Simulator.Count(Stretch);
        key = new(key.Word(Stretch));
        stretches++;
        first = 0;
        place = 1;
        return 0;
    }
}
