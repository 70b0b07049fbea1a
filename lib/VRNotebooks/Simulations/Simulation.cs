using System.Collections.Immutable;
using MathNet.Numerics.Distributions;

namespace VRNotebooks;

/// <summary>
/// A simulation as a pure function of a few inputs: the first draws of its streams, a key from which all its later
/// draws are computed, and the variables whose values it reads. To every method it is then a model like any other.
/// </summary>
internal sealed class Simulation
{
    private readonly ScalarFunction[] functions;

    // For single runs, since making one costs more than a short run does.
    private Performance? spare;

    private Simulation(
        SimulationBody body, Script script, UserFunction? user, ImmutableDictionary<string, Law> proposals)
    {
        Body = body;
        Script = script;
        User = user;
        Proposals = proposals;
        functions = [.. Enumerable.Range(0, script.Outputs + 1).Select(FunctionOf)];

        ScalarFunction FunctionOf(int output)
        {
            Func<double[], double> invoke = new SimulationOutput(this, output).Invoke;
            ValueRange range = body.IsEvent && output == 0 ? ValueRange.ZeroOrOne : ValueRange.Unknown;
            return new(nameof(MonteCarlo.Simulate), invoke, range) { User = user };
        }
    }

    public SimulationBody Body { get; }

    public Script Script { get; }

    public UserFunction? User { get; }

    /// <summary>For some streams, the law that they draw from in place of the one that the body asks for.</summary>
    public ImmutableDictionary<string, Law> Proposals { get; }

    /// <summary>The output after the body's own: the logarithm of the run's likelihood ratio.</summary>
    public int LogWeight => Script.Outputs;

    /// <summary>The variables of a new simulation.</summary>
    public static RandomVariable[] Of(SimulationBody body, RandomVariable? commonWith)
    {
        ArgumentNullException.ThrowIfNull(body.Given, nameof(body));
        Require.Between(body.MaxDraws, 1, Limits.Evaluations, "maxDraws");

        Script script = Rehearsal.Of(body);
        Law[] laws = [.. script.FirstDraws, new LaterDraws()];
        RandomVariable[] numbers = Array.ConvertAll(laws, law => RandomVariable.Input(law));
        if (commonWith is not null)
        {
            List<SimulationCall> calls = [.. SimulationCall.In([commonWith]).DistinctBy(call => call.Key)];
            Require.That(calls.Count == 1, nameof(commonWith),
                $"commonWith must be made from one simulation, but it holds {calls.Count}. Pass a variable that "
                + $"Simulate returned. To share a formula's inputs, read them with random.ValueOf.");
            script = script with { FirstDraws = calls[0].Simulation.Script.FirstDraws };
            numbers = calls[0].Numbers;
        }

        Simulation simulation = new(body, script, UserFunction.Of(body.Given), ImmutableDictionary<string, Law>.Empty);
        SimulationCall call = new(simulation, [.. numbers, .. script.Arguments]);
        return [.. Enumerable.Range(0, script.Outputs).Select(call.Output)];
    }

    public ScalarFunction Function(int output) => functions[output];

    /// <summary>All the outputs, for given values of the operands.</summary>
    public double[] RunOnce(double[] operands)
    {
        Performance performance = Interlocked.Exchange(ref spare, null) ?? new(this, poll: null);
        double[] outputs = performance.RunOnce(operands);
        Volatile.Write(ref spare, performance);
        return outputs;
    }

    public Simulation With(ImmutableArray<FirstDraw> firstDraws) =>
        new(Body, Script with { FirstDraws = firstDraws }, User, Proposals);

    public Simulation With(ImmutableDictionary<string, Law> proposals) => new(Body, Script, User, proposals);
}

/// <summary>What a rehearsal has shown of a body.</summary>
/// <param name="Outputs">How many numbers it returns.</param>
/// <param name="Streams">The names of the streams that it uses.</param>
/// <param name="FirstDraws">The draws that are inputs of the model.</param>
/// <param name="IsOpenEnded">Whether it draws anything other than just those.</param>
/// <param name="Arguments">The variables whose values it reads.</param>
/// <param name="Reused">Math.NET's distributions that it keeps from run to run, and so are worth a table.</param>
internal sealed record Script(
    int Outputs,
    ImmutableSortedSet<string> Streams,
    ImmutableArray<FirstDraw> FirstDraws,
    bool IsOpenEnded,
    ImmutableArray<RandomVariable> Arguments,
    IReadOnlySet<IUnivariateDistribution> Reused)
{
    /// <summary>How many numbers a run drew, on average: a measure of its cost.</summary>
    public double MeanDraws { get; init; }
}

/// <summary>One of a simulation's outputs, as the function in a formula's node.</summary>
internal sealed record SimulationOutput(Simulation Simulation, int Index)
{
    /// <summary>Null unless the detail of a node, or the function of a step, is a simulation's.</summary>
    public static SimulationOutput? Of(object? detail) => (detail as ScalarFunction)?.Body?.Target as SimulationOutput;

    public double Invoke(double[] operands) => Simulation.RunOnce(operands)[Index];
}
