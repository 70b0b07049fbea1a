using System.Numerics;

namespace VRNotebooks;

/// <summary>The user's code, in one form whatever it returns.</summary>
/// <param name="Given">As it was handed in.</param>
/// <param name="Run">Calls it and gives its first output. It leaves any others in <see cref="Simulator.Outputs"/>.</param>
/// <param name="Outputs">How many numbers it returns; null for an array, until it has been run.</param>
/// <param name="MaxDraws">The most numbers that one run may draw.</param>
internal sealed record SimulationBody(Delegate Given, Func<RandomStream, double> Run, int? Outputs, long MaxDraws)
{
    /// <summary>The usual limit, which a loop that does nothing else reaches within a second.</summary>
    public const long MostDraws = 100_000_000;

    public const int MostOutputs = 10_000;

    /// <summary>Whether it returns only 0 and 1.</summary>
    public bool IsEvent { get; init; }

    /// <summary>A body with several outputs, from a function that writes them all into an array.</summary>
    public static SimulationBody Writing(Delegate given, Action<RandomStream, double[]> write, int? outputs, long maxDraws)
    {
        return new(given, Run, outputs, maxDraws);

        double Run(RandomStream random)
        {
            double[] values = random.Simulator.Outputs;
            write(random, values);
            return values[0];
        }
    }

    public static SimulationBody OfArray<T>(Func<RandomStream, T[]> body, long maxDraws) where T : INumber<T>
    {
        return Writing(body, Write, outputs: null, maxDraws);

        void Write(RandomStream random, double[] outputs)
        {
            T[] values = body(random) ?? throw new InvalidOperationException("The simulation returned null.");
            random.Simulator.ExpectOutputs(values.Length);
            for (int k = 0; k < values.Length; k++)
                outputs[k] = double.CreateTruncating(values[k]);
        }
    }
}
