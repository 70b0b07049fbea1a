using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

/// <summary>Simulations whose means are known exactly.</summary>
internal static class Systems
{
    /// <summary>How many uniforms it takes for their sum to pass 1. The mean is e.</summary>
    public static double TermsToPassOne(RandomStream random)
    {
        int terms = 0;
        for (double sum = 0; sum < 1; terms++)
            sum += random.Uniform();
        return terms;
    }

    /// <summary>|Z| by rejection from the exponential law, and the tries. The means are √(2/π) and √(2e/π).</summary>
    public static (double, double) HalfNormal(RandomStream random)
    {
        for (int tries = 1; ; tries++)
        {
            double x = random.Exponential();
            if (random.Uniform() < Exp(-(x - 1) * (x - 1) / 2))
                return (x, tries);
        }
    }

    /// <summary>The wait of one customer of an M/M/1 queue that opens empty, and the work that came before.</summary>
    public static (RandomVariable Wait, RandomVariable Work) Queue(int customer, double arrivalRate, double serviceRate) =>
        Simulate(random =>
        {
            RandomStream arrivals = random.Stream("arrivals"), services = random.Stream("services");
            double wait = 0, work = 0;
            for (int k = 1; k < customer; k++)
            {
                double service = services.Exponential(serviceRate);
                wait = Max(0, wait + service - arrivals.Exponential(arrivalRate));
                work += service;
            }

            return (wait, work);
        });

    /// <summary>That wait's mean, from the law of the number that each customer finds, which is a Markov chain.</summary>
    public static double MeanWait(int customer, double arrivalRate, double serviceRate)
    {
        double leaves = serviceRate / (arrivalRate + serviceRate);
        double[] found = [1];
        for (int k = 1; k < customer; k++)
        {
            double[] next = new double[k + 1];
            for (int present = 1; present <= k; present++)
            {
                for (int gone = 0; gone <= present; gone++)
                    next[present - gone] += found[present - 1] * Pow(leaves, gone) * (gone < present ? 1 - leaves : 1);
            }

            found = next;
        }

        return found.Select((probability, count) => probability * count).Sum() / serviceRate;
    }

    /// <summary>A Poisson number of claims, each exponential with mean 1: their total and their number.</summary>
    public static (RandomVariable Total, RandomVariable Count) Claims(RandomVariable rate) => Simulate(random =>
    {
        RandomStream arrivals = random.Stream("arrivals"), sizes = random.Stream("sizes");
        double mean = random.ValueOf(rate), total = 0;
        int count = 0;
        for (double t = arrivals.Exponential(mean); t < 1; t += arrivals.Exponential(mean), count++)
            total += sizes.Exponential();
        return (total, count);
    });

    /// <summary>P(total > level). Given k claims, that is the chance of fewer than k Poisson events before the level.</summary>
    public static double ClaimsAbove(double rate, double level) => Enumerable.Range(1, 150).Sum(k =>
        MathNet.Numerics.Distributions.Poisson.PMF(rate, k) * MathNet.Numerics.Distributions.Poisson.CDF(level, k - 1));

    /// <summary>
    /// One busy period of an M/M/1 queue with service rate 1: the total wait, the customers, and the sum of service less
    /// gap, each less its mean, which by Wald's identity has mean 0. The long-run wait is load / (1 - load).
    /// </summary>
    public static (RandomVariable Wait, RandomVariable Customers, RandomVariable Luck) Cycle(double load) => Simulate(random =>
    {
        RandomStream arrivals = random.Stream("arrivals"), services = random.Stream("services");
        double total = 0, wait = 0;
        int customers = 0;
        do
        {
            total += wait;
            customers++;
            wait += services.Exponential() - arrivals.Exponential(load);
        }
        while (wait > 0);
        return (total, customers, wait - customers * (1 - 1 / load));
    });

    /// <summary>Whether a walk from 1, which rises with probability p, reaches the goal before 0.</summary>
    public static RandomVariable Gambler(double p, int goal) => Simulate(random =>
    {
        int capital = 1;
        while (capital > 0 && capital < goal)
            capital += random.Bernoulli(p) ? 1 : -1;
        return capital == goal;
    });

    public static double GamblerWins(double p, int goal) => ((1 - p) / p - 1) / (Pow((1 - p) / p, goal) - 1);
}
