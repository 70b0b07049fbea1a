using MathNet.Numerics.Integration;
using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

/// <summary>The variance of each design for a function on the unit square, by quadrature and the textbook formulas, with no code of the library's.</summary>
internal static class ExactVariance
{
    /// <summary>The cells on each axis, and the points in a replicate.</summary>
    public const int Cells = 32;

    public const int Strata = 8;

    private static readonly GaussLegendreRule Rule = new(0, 1, 4);

    public static double Mean(Func<double, double, double> g) => CellMeans(g).Cast<double>().Average();

    /// <summary>For one point.</summary>
    public static double Independent(Func<double, double, double> g) => Mean(g) is var mean ? Mean((u, v) => Pow(g(u, v) - mean, 2)) : 0;

    /// <summary>For one point of many, in equal strata of the first coordinate.</summary>
    public static double Stratified(Func<double, double, double> g, bool optimal)
    {
        double[] within = [.. Enumerable.Range(0, Strata).Select(h => Independent((u, v) => g((h + u) / Strata, v)))];
        return optimal ? Pow(within.Average(Sqrt), 2) : within.Average();
    }

    /// <summary>For one point: two points of a Latin hypercube lie in uniformly chosen cells that share no row or column.</summary>
    public static double Latin(Func<double, double, double> g)
    {
        double[,] cells = CellMeans(g);
        double all = Explained(cells, Cells, Cells), rows = Explained(cells, Cells, 1), columns = Explained(cells, 1, Cells);
        return Independent(g) + (all - Cells * (rows + columns)) / (Cells - 1);
    }

    /// <summary>For one point of a scrambled (0, m, 2)-net: it removes the Haar terms of m digits or fewer, and doubles the mixed ones of m + 1 (Owen, 1997).</summary>
    public static double Sobol(Func<double, double, double> g)
    {
        double[,] cells = CellMeans(g);
        int m = (int)Log2(Cells);
        double Boxes(int a, int b) => a < 0 || b < 0 ? 0 : Explained(cells, 1 << a, 1 << b);
        return Independent(g) + (
            from a in Enumerable.Range(0, m + 1)
            from b in Enumerable.Range(0, m + 1)
            let term = Boxes(a, b) - Boxes(a - 1, b) - Boxes(a, b - 1) + Boxes(a - 1, b - 1)
            select a + b <= m ? -term : a + b == m + 1 ? term : 0).Sum();
    }

    /// <summary>For one point of the first <see cref="Cells"/> of a folded lattice with the vector (1, z): the variance of their mean over the shift.</summary>
    public static double Lattice(Func<double, double, double> g, int size, long z)
    {
        // A step along the lattice changes nothing, so the shift need only cross one column. The folds lie on cells' edges.
        (double Place, double Weight)[] nodes = [.. Rule.Abscissas.Zip(Rule.Weights)];
        double mean = Mean(g);
        return Cells * (
            from row in Enumerable.Range(0, size)
            from x in nodes
            from y in nodes
            let average = Enumerable.Range(0, Cells).Average(i => g(Fold(i + x.Place), Fold(i * z + row + y.Place)))
            select x.Weight * y.Weight * Pow(average - mean, 2) / size).Sum();

        double Fold(double place) => 1 - Abs(2 * (place % size) / size - 1);
    }

    /// <summary>The variance of the means over a coarser grid of boxes.</summary>
    private static double Explained(double[,] cells, int across, int up)
    {
        double mean = cells.Cast<double>().Average();
        return cells.Cast<double>().Index().GroupBy(cell => (cell.Index / Cells * across / Cells, cell.Index % Cells * up / Cells), cell => cell.Item).Average(box => Pow(box.Average() - mean, 2));
    }

    private static double[,] CellMeans(Func<double, double, double> g)
    {
        double[,] means = new double[Cells, Cells];
        double[] nodes = Rule.Abscissas, weights = Rule.Weights;
        for (int i = 0; i < Cells * nodes.Length; i++)
        {
            for (int j = 0; j < Cells * nodes.Length; j++)
                means[i % Cells, j % Cells] += weights[i / Cells] * weights[j / Cells] * g((i % Cells + nodes[i / Cells]) / Cells, (j % Cells + nodes[j / Cells]) / Cells);
        }

        return means;
    }
}
