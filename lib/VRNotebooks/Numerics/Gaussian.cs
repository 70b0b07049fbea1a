using System.Numerics;
using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>The standard normal quantile (Wichura's algorithm AS 241, 1988) and distribution function.</summary>
internal static unsafe class Gaussian<T> where T : struct, ILanes<T>
{
    // A Chebyshev fit of (1 + x) exp(x^2 / 2) Phi(-x) in t = (x - 4) / (x + 4), for x from 0 to 40; highest power
    // first.
    private static ReadOnlySpan<double> ScaledTail =>
    [
        -8.021393100262695e-10, -1.576226490491662e-09, 6.268135725359487e-09, 1.776183188385037e-08,
        -1.9907797909474972e-08, -1.1116003136701888e-07, 1.42485002339593e-09, 5.521195332242644e-07,
        4.0453496074040365e-07, -2.6129632472369104e-06, -3.4322292663927294e-06, 1.3626886779207572e-05,
        2.1250059867512045e-05, -8.785318732035834e-05, -9.443025611294547e-05, 0.0006948971050647634,
        -0.0002856230976918773, -0.005002378591084706, 0.017936097479653624, -0.032197837428084124,
        0.028600364053551482, 0.013999634724425385, -0.09670347732652582, 0.47205320650984467,
    ];

    // For each number of four bits, the places of those that are set, in 16 bits each from the lowest up.
    private static ReadOnlySpan<ulong> SetBits =>
    [
        0, 0, 1, 0x1_0000, 2, 0x2_0000, 0x2_0001, 0x2_0001_0000,
        3, 0x3_0000, 0x3_0001, 0x3_0001_0000, 0x3_0002, 0x3_0002_0000, 0x3_0002_0001, 0x3_0002_0001_0000,
    ];

    /// <summary>
    /// The central formula runs on the whole block. The 15% of points in the tails are then packed together, so
    /// that the dearer tail formula also runs on full vectors.
    /// </summary>
    [MethodImpl(Compiled.Kernel)]
    public static void Quantile(Operand p, double* target, int count)
    {
        ushort* places = stackalloc ushort[Block.Stride];
        int found = Central(p, target, count, places);
        double* tails = stackalloc double[Block.Stride + 8];
        double* logs = stackalloc double[Block.Stride];
        for (nint i = 0; i < found; i++)
            tails[i] = p[places[i]];

        for (int ahead = 0; ahead < 3; ahead++)
            T.Store(T.All(0.01), tails + found + ahead * T.Count);
        Elementwise<T>.Staged<LogOfNearerEnd>(new(tails), logs, found);
        bool far = Tail(tails, logs, found);
        for (nint i = 0; i < found; i++)
            target[places[i]] = tails[i];
        for (int i = 0; far && i < found; i++)
        {
            if (!(logs[i] >= -25))
                target[places[i]] = Math.CopySign(FarTail(Math.Sqrt(-logs[i])), p[places[i]] - 0.5);
        }
    }

    /// <summary>The same for one probability, strictly between 0 and 1.</summary>
    [MethodImpl(Compiled.Kernel)]
    public static double Quantile(double p)
    {
        double q = p - 0.5, r = 0.180625 - q * q;
        if (r >= 0)
            return First(CentralFormula(T.All(q), T.All(r)));

        double root = Math.Sqrt(-Math.Log(Math.Min(p, 1 - p)));
        return Math.CopySign(root <= 5 ? First(TailFormula(T.All(root - 1.6))) : FarTail(root), q);

        static double First(T lanes) => Unsafe.As<T, double>(ref lanes);
    }

    /// <summary>Phi(x), with a small relative error in the lower tail too.</summary>
    [MethodImpl(Compiled.Kernel)]
    public static void Distribution(Operand x, double* target, int count)
    {
        double* exponents = stackalloc double[Block.Stride];
        double* factors = stackalloc double[Block.Stride];
        T scale = T.All(x.Scale), shift = T.All(x.Shift), one = T.All(1);
        for (int i = 0; i < count; i += T.Count)
        {
            T size = Arithmetic.Min.Apply(T.Abs(T.MultiplyAdd(T.Load(x.Data + i), scale, shift)), T.All(40));
            T t = (size - T.All(4)) / (size + T.All(4)), t2 = t * t, odd = T.All(0), even = T.All(0);
            for (int power = 0; power < ScaledTail.Length; power += 2)
            {
                odd = T.MultiplyAdd(odd, t2, T.All(ScaledTail[power]));
                even = T.MultiplyAdd(even, t2, T.All(ScaledTail[power + 1]));
            }

            // The leading 26 bits square exactly; the remainder of the square is small enough for three terms of exp.
            T high = size & T.AllBits(ulong.MaxValue << 27), rest = (high - size) * (high + size) * T.All(0.5);
            T quadratic = T.MultiplyAdd(rest, T.All(1.0 / 6), T.All(0.5));
            T correction = T.MultiplyAdd(T.MultiplyAdd(quadratic, rest, one), rest, one);
            T.Store(high * high, exponents + i);
            T.Store(T.MultiplyAdd(odd, t, even) * correction / (size + one), factors + i);
        }

        Elementwise<T>.Staged<Exponentials.Exp>(new(exponents, -0.5), target, count);
        for (int i = 0; i < count; i += T.Count)
        {
            T tail = T.Load(target + i) * T.Load(factors + i);
            T isNegative = T.Less(T.MultiplyAdd(T.Load(x.Data + i), scale, shift), T.All(0));
            T.Store(Arithmetic.Select(isNegative, tail, one - tail), target + i);
        }
    }

    /// <summary>Applies the central formula, lists the places where it does not hold, and tells their number.</summary>
    [MethodImpl(Compiled.Kernel)]
    private static int Central(Operand p, double* target, int count, ushort* places)
    {
        const ulong EachOfFour = 0x0001_0001_0001_0001;
        T scale = T.All(p.Scale), shift = T.All(p.Shift);
        double* source = p.Data;
        nint found = 0;

        // The formula's arguments are worked out early, so that its polynomials do not start with a wait.
        T q = T.MultiplyAdd(T.Load(source), scale, shift) - T.All(0.5), r = T.All(0.180625) - q * q;
        T nextQ = T.MultiplyAdd(T.Load(source + T.Count), scale, shift) - T.All(0.5);
        for (nint i = 0, end = count; i < end; i += T.Count)
        {
            T laterQ = T.MultiplyAdd(T.Load(source + i + 2 * T.Count), scale, shift) - T.All(0.5);
            T nextR = T.All(0.180625) - nextQ * nextQ;
            ulong signs = T.Signs(r);
            for (int lane = 0; lane < T.Count; lane += 4)
            {
                int four = (int)(signs >> lane) & 15;
                *(ulong*)(places + found) = SetBits[four] + (ulong)(i + lane) * EachOfFour;
                found += BitOperations.PopCount((uint)four);
            }

            T.Store(CentralFormula(q, r), target + i);
            (q, r, nextQ) = (nextQ, nextR, laterQ);
        }

        while (found > 0 && places[found - 1] >= count)
            found--;
        return (int)found;
    }

    /// <summary>
    /// Replaces probabilities by their quantiles, and tells whether any lies beyond the reach of this formula.
    /// </summary>
    [MethodImpl(Compiled.Kernel)]
    private static bool Tail(double* p, double* logs, int count)
    {
        T near = T.AllBits(ulong.MaxValue), root = T.Sqrt(T.All(0) - T.Load(logs));
        for (nint i = 0; i < count; i += T.Count)
        {
            T r = root - T.All(1.6);
            root = T.Sqrt(T.All(0) - T.Load(logs + i + T.Count));
            near &= T.LessOrEqual(T.All(-25), T.Load(logs + i));
            T.Store(TailFormula(r) | ((T.Load(p + i) - T.All(0.5)) & T.All(-0.0)), p + i);
        }

        return BitOperations.PopCount(T.Signs(near)) < T.Count;
    }

    /// <summary>The quantile at 1/2 + q, for |q| up to 0.425, where r = 0.425² - q².</summary>
    [MethodImpl(Compiled.Inline)]
    private static T CentralFormula(T q, T r)
    {
        T above = Polynomial(r,
            3.387132872796366608, 133.14166789178437745, 1971.5909503065514427, 13731.693765509461125,
            45921.953931549871457, 67265.770927008700853, 33430.575583588128105, 2509.0809287301226727);
        T below = Polynomial(r, 1, 42.313330701600911252, 687.1870074920579083, 5394.1960214247511077,
            21213.794301586595867, 39307.89580009271061, 28729.085735721942674, 5226.495278852854561);
        return q * above / below;
    }

    /// <summary>The size of the quantile at exp(-(r + 1.6)²), for r up to 3.4.</summary>
    [MethodImpl(Compiled.Inline)]
    private static T TailFormula(T r)
    {
        T above = Polynomial(r,
            1.42343711074968357734, 4.6303378461565452959, 5.7694972214606914055, 3.64784832476320460504,
            1.27045825245236838258, 0.24178072517745061177, 0.0227238449892691845833, 7.7454501427834140764e-4);
        T below = Polynomial(r, 1, 2.05319162663775882187, 1.6763848301838038494, 0.68976733498510000455,
            0.14810397642748007459, 0.0151986665636164571966, 5.475938084995344946e-4, 1.05075007164441684324e-9);
        return above / below;
    }

    /// <summary>The size of the quantile at exp(-root^2), for probabilities below 1.4e-11.</summary>
    private static double FarTail(double root)
    {
        if (double.IsInfinity(root))
            return root;
        double r = root - 5;
        double above = MathNet.Numerics.Polynomial.Evaluate(r,
            6.6579046435011037772, 5.4637849111641143699, 1.7848265399172913358, 0.29656057182850489123,
            0.026532189526576123093, 0.0012426609473880784386, 2.71155556874348757815e-5, 2.01033439929228813265e-7);
        double below = MathNet.Numerics.Polynomial.Evaluate(r,
            1, 0.59983220655588793769, 0.13692988092273580531, 0.0148753612908506148525,
            7.868691311456132591e-4, 1.8463183175100546818e-5, 1.4215117583164458887e-7, 2.04426310338993978564e-15);
        return above / below;
    }

    [MethodImpl(Compiled.Inline)]
    private static T Polynomial(
        T x, double c0, double c1, double c2, double c3, double c4, double c5, double c6, double c7)
    {
        T sum = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(T.All(c7), x, T.All(c6)), x, T.All(c5)), x, T.All(c4));
        sum = T.MultiplyAdd(T.MultiplyAdd(sum, x, T.All(c3)), x, T.All(c2));
        return T.MultiplyAdd(T.MultiplyAdd(sum, x, T.All(c1)), x, T.All(c0));
    }

    private readonly struct LogOfNearerEnd : IStaged
    {
        public static TLanes Apply<TLanes>(TLanes x) where TLanes : struct, ILanes<TLanes> => End(Begin(x));

        [MethodImpl(Compiled.Inline)]
        public static (TLanes, TLanes, TLanes) Begin<TLanes>(TLanes x) where TLanes : struct, ILanes<TLanes> =>
            Exponentials.Log.Begin(TLanes.Min(x, TLanes.All(1) - x));

        [MethodImpl(Compiled.Inline)]
        public static TLanes End<TLanes>((TLanes, TLanes, TLanes) begun) where TLanes : struct, ILanes<TLanes> =>
            Exponentials.Log.End(begun);

        [MethodImpl(Compiled.Inline)]
        public static TLanes Covers<TLanes>(TLanes x) where TLanes : struct, ILanes<TLanes> =>
            Exponentials.Log.Covers(TLanes.Min(x, TLanes.All(1) - x));

        public static double Otherwise(double x) => Math.Log(Math.Min(x, 1 - x));
    }
}
