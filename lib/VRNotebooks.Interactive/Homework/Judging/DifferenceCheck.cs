namespace VRNotebooks.Interactive;

/// <summary>
/// Judges an estimate of the difference between two systems. It records what each system was run on, and from that
/// works out the estimate and the error that the answer should have given, so no right answer fails by chance.
/// </summary>
/// <param name="draw">Makes one input from uniform numbers.</param>
/// <param name="first">The system whose mean counts as positive.</param>
/// <param name="second">The system that is subtracted.</param>
internal sealed class DifferenceCheck<TInput>(
    Func<Func<double>, TInput> draw, Func<TInput, double> first, Func<TInput, double> second)
{
    private const int Sizes = 3;
    private const int Largest = 400;

    public Verdict Judge(
        Func<Func<TInput, double>, Func<TInput, double>, Func<TInput>, int, (double, double)> answer,
        bool common,
        long seed)
    {
        RequireDistinctOutputs();
        var source = new RandomSource(seed);
        return Verdict.Of(() =>
        {
            var sizes = Enumerable.Range(0, Sizes).Select(i => (int)source.InPiece(i, Sizes, 100, Largest));
            Comparison[] runs = [.. sizes.Select(Run)];
            return DifferenceMistakes.Find(runs, common) is { } fault
                ? Verdict.Fail(fault)
                : Verdict.Pass($"At {Sizes} sizes the systems get {(common ? "the same" : "separate")} draws, "
                    + "and the estimate and its error are right.");
        });

        Comparison Run(int n)
        {
            var run = new Comparison(n);
            double Recorded(TInput input, List<Outputs> calls)
            {
                if (calls.Count >= 10 * n)
                    throw new OperationCanceledException();
                calls.Add(Both(input));
                return calls == run.First ? calls[^1].First : calls[^1].Second;
            }

            try
            {
                (run.Estimate, run.Error) = answer(
                    input => Recorded(input, run.First),
                    input => Recorded(input, run.Second),
                    () => draw(source.Uniform),
                    n);
            }
            catch (OperationCanceledException) when (Math.Max(run.First.Count, run.Second.Count) >= 10 * n)
            {
                // The calls so far show that the budget is spent.
            }

            return run;
        }
    }

    private Outputs Both(TInput input) => new(first(input), second(input));

    /// <summary>An input is known by its two outputs, so that a copy of it counts as the same.</summary>
    private void RequireDistinctOutputs()
    {
        var source = new RandomSource(1);
        Outputs[] outputs = [.. Enumerable.Range(0, 10 * Largest).Select(_ => Both(draw(source.Uniform)))];
        if (!outputs.All(each => double.IsFinite(each.First - each.Second)) || outputs.Distinct().Count() < outputs.Length)
            throw new ArgumentException("The systems need finite outputs that never repeat. A count will not do.");
    }
}
