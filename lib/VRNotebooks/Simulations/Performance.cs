using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace VRNotebooks;

/// <summary>Runs a simulation at the points of a block, once each, and keeps all its outputs.</summary>
internal sealed unsafe class Performance : Simulator
{
    private const int RunsBetweenPolls = 32;

    private static readonly ConditionalWeakTable<IUnivariateDistribution, RandomVariable> Tables = [];

    private readonly Simulation simulation;
    private readonly Script script;
    private readonly Dictionary<RandomVariable, int> placeOfArgument;
    private readonly RandomStream[] streamOfDraw;
    private Operand[] operands = [];

    // The outputs after the first, a column each.
    private double[]? kept;

    public Performance(Simulation simulation, Action? poll)
        : base(simulation.Script.Outputs + 1, simulation.Body.MaxDraws, poll)
    {
        this.simulation = simulation;
        script = simulation.Script;
        placeOfArgument = Formula.Places(script.Arguments);

        streamOfDraw = [.. script.FirstDraws.Select(draw => Named(draw.Stream))];
        foreach ((string name, int count) in script.FirstDraws.CountBy(draw => draw.Stream))
            Named(name).FirstDraws = new Operand[count];
        foreach ((string name, Law proposal) in simulation.Proposals)
            Named(name).Proposal = new(name, proposal);
    }

    /// <summary>Writes the first output at each point. The others can then be had from <see cref="Copy"/>.</summary>
    public void RunBlock(Operand[] block, double* target, int count)
    {
        bool isFirst = kept is null;
        kept ??= new double[script.Outputs * Block.Size];
        Bind(block);
        try
        {
            for (int start = 0; start < count; start += RunsBetweenPolls)
            {
                Poll();
                RunPoints(start, Math.Min(start + RunsBetweenPolls, count), target, kept);
                if (start == 0 || isFirst)
                    Note();
            }
        }
        finally
        {
            Close();
        }
    }

    public void Copy(int output, double* target, int count) =>
        kept.AsSpan((output - 1) * Block.Size, count).CopyTo(new(target, count));

    /// <summary>All the outputs of a single run.</summary>
    public double[] RunOnce(double[] values)
    {
        fixed (double* first = values)
        {
            Operand[] single = new Operand[values.Length];
            for (int k = 0; k < single.Length; k++)
                single[k] = new(first + k);
            Bind(single);
            try
            {
                Begin(values[streamOfDraw.Length], point: 0);
                Outputs[0] = simulation.Body.Run(Main);
                Outputs[^1] = LogWeight;
                return [.. Outputs];
            }
            finally
            {
                Close();
            }
        }
    }

    public override double ValueOf(RandomVariable variable)
    {
        Require.That(placeOfArgument.TryGetValue(variable, out int place), nameof(variable),
            $"The simulation asked for the value of {variable}, which it had not read when Simulate rehearsed it. "
            + $"Make the variable outside the simulation, and read it in the first lines of every run. "
            + $"For a fresh draw of a law, write random.Draw(law).");
        return operands[streamOfDraw.Length + 1 + place][Point];
    }

    public override void ExpectOutputs(int count)
    {
        if (count != script.Outputs)
        {
            throw new InvalidOperationException(Invariant.Text(
                $"The simulation returned {script.Outputs:N0} values in one run and {count:N0} in another. Each place "
                + $"in the array is one variable, so return a fixed number, such as a total and a count."));
        }
    }

    protected override RandomVariable? Tabled(IUnivariateDistribution distribution) =>
        script.Reused.Contains(distribution) ? Tables.GetValue(distribution, InputOf) : null;

    private static RandomVariable InputOf(IUnivariateDistribution distribution) =>
        distribution is IDiscreteDistribution discrete
            ? MonteCarlo.FromDistribution(discrete)
            : MonteCarlo.FromDistribution((IContinuousDistribution)distribution);

    /// <summary>One number that changes if any output does.</summary>
    private static double Digest(double[] values)
    {
        double digest = 0;
        for (int k = 0; k < values.Length; k++)
            digest += Math.Abs(values[k] + 1) / (k + Math.PI);
        return digest;
    }

    private void Bind(Operand[] block)
    {
        operands = block;
        for (int k = 0; k < streamOfDraw.Length; k++)
            streamOfDraw[k].FirstDraws[script.FirstDraws[k].Index] = block[k];
    }

    [MethodImpl(Compiled.Kernel)]
    private void RunPoints(int from, int to, double* target, double[] columns)
    {
        Operand key = operands[streamOfDraw.Length];
        Func<RandomStream, double> body = simulation.Body.Run;
        double[] values = Outputs;
        int written = simulation.Proposals.IsEmpty ? values.Length - 1 : values.Length;
        for (int i = from; i < to; i++)
        {
            Begin(key[i], point: i);
            target[i] = body(Main);
            if (written == 1)
                continue;

            values[^1] = LogWeight;
            for (int k = 1; k < written; k++)
                columns[(k - 1) * Block.Size + i] = values[k];
        }

        values[0] = target[to - 1];
    }

    /// <summary>Notes the latest run, to be made again afterwards as a check for state.</summary>
    private void Note()
    {
        Simulation same = simulation;
        double[] values = Array.ConvertAll(operands, operand => operand[Point]);
        same.User?.Note(values, Digest(Outputs), again => Digest(same.RunOnce(again)));
    }
}
