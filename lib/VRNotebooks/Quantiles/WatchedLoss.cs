using System.Numerics.Tensors;

namespace VRNotebooks;

/// <summary>
/// Makes a run give the loss itself beside the mean that it samples, and every piece from which that mean could be
/// formed again at another level.
/// </summary>
internal sealed record WatchedLoss(RandomVariable Loss) : Method
{
    private static readonly Output Losses = new("loss"), Weights = new("weight of loss");

    public override Stage Stage => Stage.Functional;

    public override string? Name => null;

    public override IEnumerable<RandomVariable> Formulas => [Loss];

    public override Integrand Rewrite(Integrand integrand)
    {
        IEnumerable<NamedFormula> outputs = [.. integrand.Terms, .. integrand.Companions, .. integrand.Watched];
        List<RandomVariable> users = UsersOfModels(integrand, outputs.Select(output => output.Formula));
        IEnumerable<RandomVariable> pieces = users
            .SelectMany(user => user.Operands)
            .Except([.. integrand.Models, .. users])
            .Where(piece => !piece.IsConstant);

        IEnumerable<NamedFormula> weights = integrand.Weight is { } weight ? [new(Weights, weight)] : [];
        return integrand with
        {
            Watched =
            [
                .. integrand.Watched,
                new(Losses, integrand.ImageOf(Loss)),
                .. weights,
                .. pieces.Select((piece, k) => new NamedFormula(new("piece", k), piece)),
            ],
        };
    }

    /// <summary>The losses of a pass, taken as one sample with no weights.</summary>
    public static Spread SpreadIn(Observations seen) => seen.SpreadOf(Losses);

    /// <summary>The nodes of some formulas that are built on the integrand's models, each after its operands.</summary>
    public static List<RandomVariable> UsersOfModels(Integrand integrand, IEnumerable<RandomVariable> formulas)
    {
        HashSet<RandomVariable> built = [.. integrand.Models];
        return Formula.Nodes(formulas).FindAll(node => node.Operands.Any(built.Contains) && built.Add(node));
    }

    /// <summary>Reads the losses and their masses from the blocks of a recipe that has this method.</summary>
    internal sealed class Reader(Recipe recipe, Design design)
    {
        private readonly int? weightColumn = recipe.IsWeighted ? recipe.Compiled.ColumnOf(Weights) : null;

        public int LossColumn { get; } = recipe.Compiled.ColumnOf(Losses);

        /// <summary>The block's losses. What each counts for is written beside them; one of mass 0 may be NaN.</summary>
        public ReadOnlySpan<double> Read(in Block block, Columns values, Span<double> masses)
        {
            if (weightColumn is { } column)
                values[column].CopyTo(masses);
            else
                masses.Fill(1);
            design.Weigh(block, masses);

            ReadOnlySpan<double> losses = values[LossColumn];
            bool areFinite = TensorPrimitives.IsFiniteAll(losses);
            for (int i = 0; !areFinite && i < losses.Length; i++)
            {
                if (!double.IsFinite(losses[i]) && masses[i] != 0)
                    throw new BadValueException(block, i, losses[i]);
            }

            return losses;
        }
    }
}
