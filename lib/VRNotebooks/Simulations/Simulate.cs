using System.Runtime.CompilerServices;

namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>
    /// A variable from ordinary C#, which draws as many numbers as it likes from the stream that it is given. Mirroring
    /// works on all its draws, and the designs place the first ones of each stream.
    /// </summary>
    /// <param name="body">
    /// One run of the system. It is called from several threads at once, so it must keep nothing between runs. It is
    /// also rehearsed here, up to 16 times, to see what it draws.
    /// </param>
    /// <param name="commonWith">
    /// An earlier simulation, whose numbers this one then gets too, stream by stream. Without it, each simulation is
    /// independent of the others.
    /// </param>
    /// <param name="maxDraws">A run that needs more numbers is taken never to end, and stopped with an error.</param>
    /// <example><code>
    /// RandomVariable termsToPassOne = Simulate(random =>
    /// {
    ///     int terms = 0;
    ///     for (double sum = 0; sum &lt; 1; terms++)
    ///         sum += random.Uniform();
    ///     return terms;
    /// });
    /// Console.WriteLine(Mean(termsToPassOne).Antithetic().Run(10_000, seed: 1));
    /// </code></example>
    public static RandomVariable Simulate(
        Func<RandomStream, double> body, RandomVariable? commonWith = null, long maxDraws = SimulationBody.MostDraws) =>
        Simulation.Of(new(body, body, 1, maxDraws), commonWith)[0];

    /// <summary>The 0/1 variable of an event in a simulation.</summary>
    /// <example><code>
    /// RandomVariable reachesTenFromThree = Simulate(random =>
    /// {
    ///     int capital = 3;
    ///     while (capital is > 0 and &lt; 10)
    ///         capital += random.Bernoulli(0.5) ? 1 : -1;
    ///     return capital == 10;
    /// });
    /// Console.WriteLine(Mean(reachesTenFromThree).Run(10_000, seed: 1));
    /// </code></example>
    public static RandomVariable Simulate(
        Func<RandomStream, bool> body, RandomVariable? commonWith = null, long maxDraws = SimulationBody.MostDraws)
    {
        SimulationBody indicator = new(body, random => body(random) ? 1 : 0, 1, maxDraws);
        return Simulation.Of(indicator with { IsEvent = true }, commonWith)[0];
    }

    /// <summary>Two variables from one simulation, which is run once for both: for a control, or a ratio.</summary>
    /// <example><code>
    /// var (accepted, tries) = Simulate(random =>
    /// {
    ///     for (int count = 1; ; count++)
    ///     {
    ///         double x = random.Uniform();
    ///         if (random.Uniform() &lt; x)
    ///             return (x, count);
    ///     }
    /// });
    /// Console.WriteLine(Means(accepted, tries).Run(10_000, seed: 1));
    /// </code></example>
    public static (RandomVariable, RandomVariable) Simulate(
        Func<RandomStream, (double, double)> body,
        RandomVariable? commonWith = null,
        long maxDraws = SimulationBody.MostDraws)
    {
        SimulationBody two = SimulationBody.Writing(body, (random, x) => (x[0], x[1]) = body(random), 2, maxDraws);
        RandomVariable[] y = Simulation.Of(two, commonWith);
        return (y[0], y[1]);
    }

    /// <summary>Three variables from one simulation.</summary>
    public static (RandomVariable, RandomVariable, RandomVariable) Simulate(
        Func<RandomStream, (double, double, double)> body,
        RandomVariable? commonWith = null,
        long maxDraws = SimulationBody.MostDraws)
    {
        SimulationBody three = SimulationBody.Writing(
            body, (random, x) => (x[0], x[1], x[2]) = body(random), 3, maxDraws);
        RandomVariable[] y = Simulation.Of(three, commonWith);
        return (y[0], y[1], y[2]);
    }

    /// <summary>Four variables from one simulation.</summary>
    public static (RandomVariable, RandomVariable, RandomVariable, RandomVariable) Simulate(
        Func<RandomStream, (double, double, double, double)> body,
        RandomVariable? commonWith = null,
        long maxDraws = SimulationBody.MostDraws)
    {
        SimulationBody four = SimulationBody.Writing(
            body, (random, x) => (x[0], x[1], x[2], x[3]) = body(random), 4, maxDraws);
        RandomVariable[] y = Simulation.Of(four, commonWith);
        return (y[0], y[1], y[2], y[3]);
    }

    /// <summary>Two variables from a tuple with a <c>bool</c> in it, which counts as 1 or 0.</summary>
    [OverloadResolutionPriority(-1)]
    public static (RandomVariable, RandomVariable) Simulate<T1, T2>(
        Func<RandomStream, (T1, T2)> body, RandomVariable? commonWith = null, long maxDraws = SimulationBody.MostDraws)
        where T1 : struct, IConvertible
        where T2 : struct, IConvertible
    {
        RandomVariable[] y = Simulation.Of(SimulationBody.Writing(body, Write, 2, maxDraws), commonWith);
        return (y[0], y[1]);

        void Write(RandomStream random, double[] x)
        {
            (T1 a, T2 b) = body(random);
            (x[0], x[1]) = (a.ToDouble(null), b.ToDouble(null));
        }
    }

    /// <summary>Three variables from a tuple with a <c>bool</c> in it, which counts as 1 or 0.</summary>
    [OverloadResolutionPriority(-1)]
    public static (RandomVariable, RandomVariable, RandomVariable) Simulate<T1, T2, T3>(
        Func<RandomStream, (T1, T2, T3)> body, RandomVariable? commonWith = null, long maxDraws = SimulationBody.MostDraws)
        where T1 : struct, IConvertible
        where T2 : struct, IConvertible
        where T3 : struct, IConvertible
    {
        RandomVariable[] y = Simulation.Of(SimulationBody.Writing(body, Write, 3, maxDraws), commonWith);
        return (y[0], y[1], y[2]);

        void Write(RandomStream random, double[] x)
        {
            (T1 a, T2 b, T3 c) = body(random);
            (x[0], x[1], x[2]) = (a.ToDouble(null), b.ToDouble(null), c.ToDouble(null));
        }
    }

    /// <summary>Any number of variables from one simulation. Every run must return as many.</summary>
    /// <example><code>
    /// RandomVariable[] waits = Simulate(random =>
    /// {
    ///     double[] wait = new double[5];
    ///     for (int k = 1; k &lt; wait.Length; k++)
    ///         wait[k] = Max(0, wait[k - 1] + random.Exponential(1.25) - random.Exponential(1));
    ///     return wait;
    /// });
    /// Console.WriteLine(Mean(waits[4]).Run(10_000, seed: 1));
    /// </code></example>
    public static RandomVariable[] Simulate(
        Func<RandomStream, double[]> body, RandomVariable? commonWith = null, long maxDraws = SimulationBody.MostDraws) =>
        Simulation.Of(SimulationBody.OfArray(body, maxDraws), commonWith);

    /// <summary>Any number of counts from one simulation. Every run must return as many.</summary>
    public static RandomVariable[] Simulate(
        Func<RandomStream, int[]> body, RandomVariable? commonWith = null, long maxDraws = SimulationBody.MostDraws) =>
        Simulation.Of(SimulationBody.OfArray(body, maxDraws), commonWith);
}
