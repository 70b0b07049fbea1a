using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace VRNotebooks;

/// <summary>
/// A quantile function as polynomial pieces, evaluated in vector lanes. The idea is Derflinger, Hörmann and Leydold's
/// (2010), whose variable is the probability. Here it is a key: log(2 p) below the median, and -log(2 (1 - p)) above.
/// Every probability that a double can hold has a key within ±745, so no tail is cut off.
/// </summary>
internal sealed unsafe class QuantileTable
{
    /// <summary>All but one draw in 3,000 have a key smaller than this.</summary>
    public const double Centre = 8;

    private const double LastKey = 745;
    private const int MostPieces = 100_000;

    private readonly GuideTable guide;

    // One column for each of a piece's numbers: its key, origin and distance, and then its coefficients.
    private readonly double[] columns;
    private readonly int rows;
    private readonly double least, most;

    public QuantileTable(Cumulative law)
    {
        List<QuantilePiece> pieces = [];
        List<double> edges = [];
        Stack<double> ends = new([LastKey, Centre, 0, -Centre]);
        for (double from = -LastKey; ends.TryPeek(out double to);)
        {
            if (QuantilePiece.Between(law, from, to) is not { } piece)
            {
                ends.Push(from * to >= Centre * Centre ? Math.CopySign(Math.Sqrt(from * to), to) : (from + to) / 2);
                continue;
            }

            Require.That(pieces.Count < MostPieces, null,
                $"The density is too rough to tabulate near {piece.Origin:G6}: it has very many wiggles or jumps.");
            pieces.Add(piece);
            edges.Add(from = ends.Pop());
        }

        guide = new(edges.ToArray().AsSpan(..^1), -Centre, Centre);
        rows = pieces.Count;
        columns = new double[rows * (3 + QuantilePiece.Degree)];
        for (int row = 0; row < rows; row++)
        {
            double[] numbers = [pieces[row].Key, pieces[row].Origin, pieces[row].Distance, .. pieces[row].Coefficients];
            for (int column = 0; column < numbers.Length; column++)
                columns[column * rows + row] = numbers[column];
        }

        // A value is never a finite end itself, where the density may be infinite.
        least = double.IsFinite(law.Lower) ? Math.BitIncrement(law.Lower) : law.Lower;
        most = double.IsFinite(law.Upper) ? Math.BitDecrement(law.Upper) : law.Upper;
    }

    /// <summary>The quantile at p. A negative argument -q stands for 1 - q, without its rounding.</summary>
    public BlockFunction Function => Vector512.IsHardwareAccelerated ? Apply<WideLanes> : Apply<NativeLanes>;

    [MethodImpl(Compiled.Kernel)]
    public void Apply<T>(ReadOnlySpan<Operand> operands, double* target, int count) where T : struct, ILanes<T>
    {
        int* places = stackalloc int[Block.Stride];
        Elementwise<T>.Staged<Key>(operands[0], target, count);
        guide.Count<T>(target, places, count);

        T lower = T.All(least), upper = T.All(most);
        nint stride = rows;
        fixed (double* table = columns)
        {
            for (nint i = 0; i < count; i += T.Count)
            {
                int* row = places + i;
                T t = T.Load(target + i) - T.Gather(table, row);
                T y = T.MultiplyAdd(T.Gather(table + 9 * stride, row), t, T.Gather(table + 8 * stride, row));
                y = T.MultiplyAdd(y, t, T.Gather(table + 7 * stride, row));
                y = T.MultiplyAdd(y, t, T.Gather(table + 6 * stride, row));
                y = T.MultiplyAdd(y, t, T.Gather(table + 5 * stride, row));
                y = T.MultiplyAdd(y, t, T.Gather(table + 4 * stride, row));
                y = T.MultiplyAdd(y, t, T.Gather(table + 3 * stride, row)) * t;

                T distance = T.Gather(table + 2 * stride, row), isPlain = Arithmetic.IsZero(distance);
                if (VectorForms.Missed(isPlain) != 0)
                    y = Arithmetic.Select(isPlain, y, distance * Hyperbolic.Growth(y));
                T x = T.Gather(table + stride, row) + y;
                x = Arithmetic.Select(T.Less(x, lower), lower, Arithmetic.Select(T.Less(upper, x), upper, x));
                T.Store(x, target + i);
            }
        }
    }

    private readonly struct Key : IStaged
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T p) where T : struct, ILanes<T> => End(Begin(p));

        /// <summary>Above the median the logarithm changes its sign, which is carried on its exponent k.</summary>
        [MethodImpl(Compiled.Inline)]
        public static (T, T, T) Begin<T>(T p) where T : struct, ILanes<T>
        {
            (T k, T f, T s) = Exponentials.Log.Begin(TwiceTheTail(p));
            return (VectorForms.WithSign(T.Abs(k), p ^ (T.All(0.5) - T.Abs(p))), f, s);
        }

        [MethodImpl(Compiled.Inline)]
        public static T End<T>((T, T, T) begun) where T : struct, ILanes<T>
        {
            (T k, T f, T s) = begun;
            return Exponentials.Log.End((k | T.All(-0.0), f, s)) ^ (k & T.All(-0.0));
        }

        [MethodImpl(Compiled.Inline)]
        public static T Covers<T>(T p) where T : struct, ILanes<T> => T.Less(T.All(1e-307), TwiceTheTail(p));

        public static double Otherwise(double p)
        {
            double size = Math.Abs(p), key = Math.Max(Math.Log(2 * Math.Min(size, 1 - size)), -LastKey);
            return double.IsNegative(p) == size > 0.5 ? key : -key;
        }

        [MethodImpl(Compiled.Inline)]
        private static T TwiceTheTail<T>(T p) where T : struct, ILanes<T> =>
            T.Min(T.Abs(p), T.All(1) - T.Abs(p)) * T.All(2);
    }
}
