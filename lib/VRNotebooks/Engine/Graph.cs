namespace VRNotebooks;

public sealed partial class RandomVariable
{
    /// <summary>The formula's values where its only input takes each of the given values: its graph.</summary>
    public double[] At(RandomVariable input, IEnumerable<double> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        LawOf(input, nameof(input));
        Require.That(Inputs.All(input.Equals), nameof(input),
            $"The formula depends on other inputs than this one, so it has no graph against it.");

        Routine routine = Compiler.Compile(Formula.Substitute([this], _ => Coordinate(0)));
        return Engine.Collect(routine, new RecordedDesign([[.. values]]), default)[0];
    }
}
