using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

/// <summary>A narrow place where a formula is far from its values on either side.</summary>
/// <param name="Point">Where, as a standard normal for each input.</param>
/// <param name="Height">How far.</param>
/// <param name="Probability">Its part in the chance that a draw falls in such a place.</param>
internal sealed record Sliver(double[] Point, double Height, double Probability);

/// <summary>
/// Where two like models jump at nearly the same place, their difference is large between the two jumps. A second
/// difference has such a peak at a kink too. The sliver can hold much of the mean and still meet no draw, so it is
/// searched for: the jumps of the subtracted model are easy to find, and the slivers lie beside them.
/// </summary>
/// <remarks>
/// The search runs along arcs cos(t) A + sin(t) B between random normal points. Every point of such an arc is standard
/// normal too, so the share of the arcs that lies in slivers estimates their probability. The arcs are always the same.
/// </remarks>
internal sealed class Slivers
{
    private const int Arcs = 64, ArcsForDelegates = 24, MostInputs = 5000;

    // Each round keeps 2 of 16 cells. The bend of a smooth curve then falls 64 times, of a kink 8, of a jump not at all.
    private const int Cells = 16, Rounds = 10;
    private const double SmoothFall = 24;

    // A sliver is compared with the values at this distance, and at its halves down to the width of the last round.
    private const double Surroundings = 1.0 / 32;
    private const int Halvings = 26;

    private static readonly Purpose ArcEnds = new(20);

    private readonly List<RandomVariable> inputs;
    private readonly Dictionary<RandomVariable, int> places;

    /// <param name="formula">Any formula. Most are no difference of two that jump, and are not searched.</param>
    public Slivers(RandomVariable formula)
    {
        List<RandomVariable> nodes = Formula.Nodes([formula]);
        inputs = nodes.FindAll(node => node.Law is not null);
        places = Formula.Places(inputs);
        ScalarFunction[] delegates = [.. UserFunction.In(nodes)];
        if (inputs.Count > MostInputs || !delegates.All(function => function.User!.MayBeCalledAgain))
            return;

        // A simulation's later draws change wholly with their key, so along an arc it seems to jump everywhere.
        if (nodes.Exists(node => SimulationCall.Of(node) is not null))
            return;

        if (Subtracted(nodes) is { } side)
            Found = Search(formula, side, delegates.Length > 0 ? ArcsForDelegates : Arcs);
    }

    public Sliver[] Found { get; } = [];

    /// <summary>Another formula's values at the slivers.</summary>
    public double[] ValuesOf(RandomVariable formula) => Evaluate(Compile(formula), [.. Found.Select(sliver => sliver.Point)]);

    /// <summary>The b of the outermost a - b in which both sides can jump or have a kink.</summary>
    private static RandomVariable? Subtracted(List<RandomVariable> nodes)
    {
        HashSet<RandomVariable> rough = [];
        RandomVariable? side = null;
        foreach (RandomVariable node in nodes)
        {
            bool isKink = node.Operation is Operation.Min or Operation.Max or Operation.Abs;
            bool isJump = Formula.IsComparison(node) || node.Operation == Operation.Floor || Formula.HidesSteps(node);
            if (isKink || isJump || node.Operands.Any(rough.Contains))
                rough.Add(node);
            if (node.Operation == Operation.Add && node.Operands.All(rough.Contains))
                side = Array.FindLast(node.Operands, IsNegated) ?? side;
        }

        return side;

        static bool IsNegated(RandomVariable node) =>
            node.Operation == Operation.Multiply && node.Operands.Any(x => x is { IsConstant: true, Number: < 0 });
    }

    private static double[] Evaluate(Routine routine, double[][] points)
    {
        if (points.Length == 0)
            return [];
        double[][] columns = [.. points[0].Select((_, j) => Array.ConvertAll(points, point => point[j]))];
        return Engine.Collect(routine, new RecordedDesign(columns), default)[0];
    }

    private Routine Compile(RandomVariable formula) => Compiler.Compile(Formula.Substitute([formula], input =>
        input.Law!.FromNormal(places.TryGetValue(input, out int j) ? RandomVariable.Coordinate(j) : 0)));

    private Sliver[] Search(RandomVariable difference, RandomVariable side, int arcs)
    {
        Routine ofSide = Compile(side);
        Window[] windows = Start(arcs);
        for (int round = 0; round < Rounds; round++)
        {
            double[] values = Evaluate(ofSide, [.. windows.SelectMany(window => window.Grid())]);
            windows = [.. windows.Zip(values.Chunk(Cells + 1), (window, row) => window.Narrowed(row)).OfType<Window>()];
        }

        if (windows.Length == 0)
            return [];
        double[] around = Evaluate(Compile(difference), [.. windows.SelectMany(window => window.Ladder())]);
        IEnumerable<double[]> ladders = around.Chunk(around.Length / windows.Length);
        return [.. windows.Zip(ladders, (window, ladder) => Measure(window, ladder, arcs)).OfType<Sliver>()];
    }

    private Window[] Start(int arcs)
    {
        RandomVariable[] normals = [.. inputs.Select((_, j) => NormalQuantile(RandomVariable.Coordinate(j)))];
        double[][] ends = Engine.Collect(Compiler.Compile(normals), new IndependentDesign(2 * arcs), Streams.Of(0, ArcEnds));
        return [.. Enumerable.Range(0, arcs).Select(k => new Window(End(2 * k), End(2 * k + 1), Centre: 0.5, Radius: 0.5, Bend: 0))];

        double[] End(int i) => Array.ConvertAll(ends, column => column[i]);
    }

    /// <summary>The peak on either side of a jump, if there is one and it is narrow.</summary>
    /// <param name="window">The jump.</param>
    /// <param name="ladder">The difference to its left and right, in pairs, at ever shorter distances.</param>
    /// <param name="arcs">How many were searched.</param>
    private static Sliver? Measure(Window window, double[] ladder, int arcs)
    {
        double top = Height(ladder[^1], 0) > Height(ladder[^2], 0) ? ladder[^1] : ladder[^2];
        double height = Height(top, 0);
        if (!(height > 0 && double.IsFinite(height)))
            return null;

        int halvings = Enumerable.Range(0, Halvings + 1).Last(k => Height(top, k) >= height / 2);
        double width = Math.ScaleB(Surroundings, -halvings);
        return halvings < 2 ? null : new(window.At(window.Centre), height, width / arcs);

        // A step is above one side only, and has no height.
        double Height(double value, int rung)
        {
            double overLeft = value - ladder[2 * rung], overRight = value - ladder[2 * rung + 1];
            return overLeft > 0 == overRight > 0 ? Math.Min(Math.Abs(overLeft), Math.Abs(overRight)) : 0;
        }
    }

    /// <summary>The part of an arc that holds its sharpest bend. The arc runs from 0 to 1.</summary>
    private sealed record Window(double[] From, double[] To, double Centre, double Radius, double Bend)
    {
        private double Cell => 2 * Radius / Cells;

        public double[] At(double place)
        {
            (double sin, double cos) = double.SinCosPi(place / 2);
            double[] point = new double[From.Length];
            for (int j = 0; j < point.Length; j++)
                point[j] = cos * From[j] + sin * To[j];
            return point;
        }

        public IEnumerable<double[]> Grid() => Enumerable.Range(0, Cells + 1).Select(i => At(Centre - Radius + i * Cell));

        public IEnumerable<double[]> Ladder() => Enumerable.Range(0, Halvings + 1)
            .Select(k => Math.ScaleB(Surroundings, -k))
            .SelectMany(distance => (double[][])[At(Centre - distance), At(Centre + distance)]);

        /// <summary>The two cells about the largest second difference; null if the curve is smooth.</summary>
        public Window? Narrowed(double[] values)
        {
            int sharpest = Enumerable.Range(1, Cells - 1).MaxBy(BendAt);
            double bend = BendAt(sharpest);
            bool isRough = bend > Bend / SmoothFall && bend > 1e-14 * Math.Abs(values[sharpest]);
            return isRough ? this with { Centre = Centre - Radius + sharpest * Cell, Radius = Cell, Bend = bend } : null;

            double BendAt(int i) => Math.Abs(values[i - 1] - 2 * values[i] + values[i + 1]);
        }
    }
}
