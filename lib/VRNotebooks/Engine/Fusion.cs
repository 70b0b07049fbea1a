using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace VRNotebooks;

/// <summary>
/// Chooses the steps of a long run that are joined into generated loops. A loop gives the same bits as its steps, so
/// the choice changes only the time.
/// </summary>
internal static class Fusion
{
    // A shorter run would not repay even the search for its loops.
    private const long FewestEvaluations = 1 << 18;

    // Fusing saves about 0.2 ns for each value of each step. A loop takes about 2 ms to compile, and the first one 30.
    // So it is compiled once its shape, and all shapes together, have been asked for this many values a thread, over
    // all the runs so far.
    private const double ValuesToRepayLoop = 1 << 23, ValuesToRepayFirst = 1 << 27;

    // In a longer loop the processor cannot see far enough ahead to overlap the turns.
    private const int MostSteps = 12;

    private const int MostShapes = 1000;

    private static readonly Dictionary<(int Width, string Shape), (double Values, Loop? Code)> Shapes = [];
    private static readonly Lock Gate = new();
    private static double valuesOfAll;

    /// <summary>
    /// For each step, the loop that starts at it, if any. Null if the run is left to its plain steps, as it always is
    /// where generated code would not be compiled, or where vectors have fewer than four lanes.
    /// </summary>
    public static FusedLoop?[]? Plan(Routine routine, Design design, int threads)
    {
        int width = Vector512.IsHardwareAccelerated ? WideLanes.Count : NativeLanes.Count;
        bool pays = design.Evaluations >= FewestEvaluations && RuntimeFeature.IsDynamicCodeCompiled && width >= 4;
        return pays ? Plan(routine, design, width, design.Evaluations / threads) : null;
    }

    /// <summary>The same for any run, as if each of its threads had so many evaluations.</summary>
    public static FusedLoop?[] Plan(Routine routine, Design design, int width, long evaluations)
    {
        Step[] steps = routine.Steps;
        FusedLoop?[] loops = new FusedLoop?[steps.Length];
        int[] lastReaders = LastReaders(routine);
        for (int first = 0, end; first < steps.Length; first = Math.Max(end, first + 1))
        {
            end = EndOfStretch(steps, first, design);
            if (end - first < 2)
                continue;

            Stretch stretch = new(steps[first..end], Array.ConvertAll(lastReaders[first..end], reader => reader >= end));
            if (CodeOf(stretch, width, evaluations) is { } code)
                loops[first] = new(stretch, code);
        }

        return loops;
    }

    /// <summary>A stretch may draw only one coordinate, since its generators take half of the registers.</summary>
    private static int EndOfStretch(Step[] steps, int first, Design design)
    {
        bool mayDraw = design is IndependentDesign { IsPaired: false };
        int end = first;
        for (; end < Math.Min(steps.Length, first + MostSteps); end++)
        {
            if (steps[end].Operation == Operation.Coordinate && mayDraw)
                mayDraw = false;
            else if (Stretch.KernelOf(steps[end].Operation) is null)
                break;
        }

        return end;
    }

    /// <summary>For each step, the last step that reads its result. An output is read after them all.</summary>
    private static int[] LastReaders(Routine routine)
    {
        int[] readers = new int[routine.Steps.Length], ofBuffer = new int[routine.Buffers];
        ofBuffer.AsSpan(0, routine.Outputs).Fill(int.MaxValue);
        for (int i = readers.Length - 1; i >= 0; i--)
        {
            Step step = routine.Steps[i];
            (readers[i], ofBuffer[step.Target]) = (ofBuffer[step.Target], 0);
            foreach (Value operand in step.Operands)
            {
                if (!operand.IsConstant)
                    ofBuffer[operand.Source] = Math.Max(ofBuffer[operand.Source], i);
            }
        }

        return readers;
    }

    private static Loop? CodeOf(Stretch stretch, int width, long evaluations)
    {
        lock (Gate)
        {
            if (Shapes.Count >= MostShapes)
                Shapes.Clear();
            (double values, Loop? code) = Shapes.GetValueOrDefault((width, stretch.Shape));
            double asked = (double)evaluations * stretch.Steps.Length;
            values += asked;
            valuesOfAll += asked;
            if (values >= ValuesToRepayLoop && valuesOfAll >= ValuesToRepayFirst)
                code ??= stretch.Write(width);
            Shapes[(width, stretch.Shape)] = (values, code);
            return code;
        }
    }
}
