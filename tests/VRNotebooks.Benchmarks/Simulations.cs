using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace VRNotebooks.Benchmarks;

/// <summary>Simulations against the same loops by hand, on one thread and on Math.NET's xoshiro256**.</summary>
internal static class Simulations
{
    private const int Rounds = 50;
    private const double ArrivalRate = 0.9, ClosingTime = 100;

    private static readonly Gamma Size = new(2.5, 1);

    public static void AgainstLoops()
    {
        Race.Print("Simulations, in ns a run",
            ["Loop", "Simulate", "By hand", "Ratio"],
            [
                Row("uniforms until their sum passes 1", 200_000, ShortLoop, ShortLoop),
                Row("rejection sampling", 200_000, Rejection, Rejection),
                Row("a queue until closing time", 2000, Queue, Queue),
                Row("a normal walk until it leaves ±5", 10_000, Walk, Walk),
                Row("gamma claims until they pass 50", 10_000, Claims, Claims),
            ]);
    }

    private static object[] Row(string name, int n, Func<RandomStream, double> body, Func<Random, double> byHand)
    {
        double[] t = Race.Best(
            Rounds,
            Race.Of(Mean(Simulate(body)), n),
            Race.Of(n, () => Average(byHand, new Xoshiro256StarStar(1, threadSafe: false), n)));
        return [name, t[0], t[1], t[0] / t[1]];
    }

    private static (double Value, double Error) Average(Func<Random, double> run, Random generator, int n)
    {
        double sum = 0, squares = 0;
        for (int i = 0; i < n; i++)
        {
            double value = run(generator);
            sum += value;
            squares += value * value;
        }

        return (sum / n, Sqrt((squares - sum * sum / n) / (n - 1) / n));
    }

    private static double ShortLoop(RandomStream random)
    {
        int terms = 0;
        for (double sum = 0; sum < 1; terms++)
            sum += random.Uniform();
        return terms;
    }

    private static double ShortLoop(Random generator)
    {
        int terms = 0;
        for (double sum = 0; sum < 1; terms++)
            sum += generator.NextDouble();
        return terms;
    }

    /// <summary>The density 12 x² (1 - x), under its greatest value of 16/9.</summary>
    private static double Rejection(RandomStream random)
    {
        while (true)
        {
            double x = random.Uniform();
            if (random.Uniform() < 6.75 * x * x * (1 - x))
                return x;
        }
    }

    private static double Rejection(Random generator)
    {
        while (true)
        {
            double x = generator.NextDouble();
            if (generator.NextDouble() < 6.75 * x * x * (1 - x))
                return x;
        }
    }

    private static double Queue(RandomStream random)
    {
        RandomStream arrivals = random.Stream("arrivals"), services = random.Stream("services");
        double free = 0, waited = 0;
        for (double t = arrivals.Exponential(ArrivalRate); t < ClosingTime; t += arrivals.Exponential(ArrivalRate))
        {
            double start = Max(t, free);
            waited += start - t;
            free = start + services.Exponential(1);
        }

        return waited;
    }

    private static double Queue(Random generator)
    {
        double free = 0, waited = 0;
        for (double t = Gap(ArrivalRate); t < ClosingTime; t += Gap(ArrivalRate))
        {
            double start = Max(t, free);
            waited += start - t;
            free = start + Gap(1);
        }

        return waited;

        double Gap(double rate) => MathNet.Numerics.Distributions.Exponential.Sample(generator, rate);
    }

    private static double Walk(RandomStream random)
    {
        int steps = 0;
        for (double x = 0; Abs(x) < 5; steps++)
            x += random.Normal();
        return steps;
    }

    private static double Walk(Random generator)
    {
        int steps = 0;
        for (double x = 0; Abs(x) < 5; steps++)
            x += MathNet.Numerics.Distributions.Normal.Sample(generator, 0, 1);
        return steps;
    }

    private static double Claims(RandomStream random)
    {
        int claims = 0;
        for (double total = 0; total < 50; claims++)
            total += random.Draw(Size);
        return claims;
    }

    private static double Claims(Random generator)
    {
        int claims = 0;
        for (double total = 0; total < 50; claims++)
            total += Gamma.Sample(generator, Size.Shape, Size.Rate);
        return claims;
    }
}
