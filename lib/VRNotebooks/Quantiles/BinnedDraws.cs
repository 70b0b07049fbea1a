using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>A range of losses that should hold the quantile and its interval, and a level in it to sample at.</summary>
internal readonly record struct Bracket(double Low, double Level, double High);

/// <summary>
/// The draws of a run that is too long to keep. Those in a bracket are counted in narrow bins, and the others in one
/// band above and one below. So the memory does not grow with n, and a bracket that misses still tells on which side.
/// </summary>
internal sealed class BinnedDraws : Collector
{
    // From the top: the band above, High itself, bins, the level, bins, Low itself, and the band below. The three
    // values have bands of their own since a pilot's bracket ends on any large atom near it.
    private const int BinsOnSide = 4096;
    private const int AtHigh = 1, AtLevel = AtHigh + BinsOnSide + 1, AtLow = AtLevel + BinsOnSide + 1, Bands = AtLow + 2;

    private readonly WatchedLoss.Reader reader;
    private readonly Bracket bracket;
    private readonly Band[] bands = ArrayPool<Band>.Shared.Rent(Bands);

    public BinnedDraws(WatchedLoss.Reader reader, Bracket bracket)
    {
        (this.reader, this.bracket) = (reader, bracket);
        bands.AsSpan(0, Bands).Fill(Band.Empty);
    }

    [MethodImpl(Compiled.Kernel)]
    public override void Add(in Block block, Columns values)
    {
        Span<double> masses = stackalloc double[values.Length];
        ReadOnlySpan<double> losses = reader.Read(block, values, masses);
        Vector<double> low = Vector.Create(bracket.Low), high = Vector.Create(bracket.High);
        Vector<double> massAbove = default, massBelow = default;
        Vector<long> drawsAbove = default, drawsBelow = default;

        // Most vectors lie wholly outside the bracket. A comparison that holds is -1.
        int i = 0;
        for (; i <= losses.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> loss = Vector.Create(losses[i..]), mass = Vector.Create<double>(masses[i..]);
            Vector<long> isAbove = Vector.GreaterThan(loss, high), isBelow = Vector.LessThan(loss, low);
            if ((isAbove | isBelow) != Vector<long>.AllBitsSet)
            {
                AddEach(losses.Slice(i, Vector<double>.Count), masses[i..]);
                continue;
            }

            massAbove += mass & Vector.AsVectorDouble(isAbove);
            massBelow += mass & Vector.AsVectorDouble(isBelow);
            drawsAbove -= isAbove;
            drawsBelow -= isBelow;
        }

        AddEach(losses[i..], masses[i..]);
        Count(ref bands[0], massAbove, drawsAbove);
        Count(ref bands[Bands - 1], massBelow, drawsBelow);

        static void Count(ref Band band, Vector<double> mass, Vector<long> draws) =>
            band = band with { Mass = band.Mass + Vector.Sum(mass), Draws = band.Draws + Vector.Sum(draws) };
    }

    public override void Merge(Collector later)
    {
        Band[] others = ((BinnedDraws)later).bands;
        for (int k = 0; k < Bands; k++)
        {
            if (others[k].Draws > 0)
                bands[k] = bands[k].With(others[k]);
        }

        ArrayPool<Band>.Shared.Return(others);
    }

    /// <param name="losses">All the run's, whose extremes end the two outer bands.</param>
    public TailCurve ToCurve(Spread losses)
    {
        Band above = bands[0] with { Low = Math.BitIncrement(bracket.High), High = losses.Max };
        Band below = bands[Bands - 1] with { Low = losses.Min, High = Math.BitDecrement(bracket.Low) };
        return new(bands[AtHigh..(AtLow + 1)].Prepend(above).Append(below).Where(band => band.Mass > 0));
    }

    [MethodImpl(Compiled.Kernel)]
    private void AddEach(ReadOnlySpan<double> losses, ReadOnlySpan<double> masses)
    {
        for (int i = 0; i < losses.Length; i++)
        {
            if (masses[i] > 0)
            {
                ref Band band = ref bands[PlaceOf(losses[i])];
                band = band.With(new WeightedDraw(losses[i], masses[i]));
            }
        }
    }

    [MethodImpl(Compiled.Inline)]
    private int PlaceOf(double loss)
    {
        (double low, double level, double high) = bracket;
        if (loss >= high)
            return loss == high ? AtHigh : 0;
        if (loss <= low)
            return loss == low ? AtLow : Bands - 1;
        if (loss == level)
            return AtLevel;
        return loss > level ? AtHigh + Bin(high - loss, high - level) : AtLevel + Bin(level - loss, level - low);

        static int Bin(double depth, double width) => 1 + Math.Min(BinsOnSide - 1, (int)(depth / width * BinsOnSide));
    }
}
