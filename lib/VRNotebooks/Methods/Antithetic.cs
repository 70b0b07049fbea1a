using System.Runtime.CompilerServices;

namespace VRNotebooks;

public sealed partial class Estimator
{
    /// <summary>
    /// Pairs each point with its mirror image, u with 1 - u and z with -z. In a stratified design the image stays in
    /// the stratum.
    /// </summary>
    /// <example><code>
    /// RandomVariable u = Uniform();
    /// Console.WriteLine(Mean(Exp(u)).Antithetic().Run(10_000, seed: 1));
    /// </code></example>
    public Estimator Antithetic()
    {
        Require.That(Recipe.Pairing is null, null,
            $"This estimator is already antithetic, and mirroring twice gives the same points. Call Antithetic once.");
        return With(new AntitheticVariates());
    }
}

/// <summary>
/// If U is uniform, so is 1 - U, and Y = f(U) and Y' = f(1 - U) have the same mean. Their average has the variance
/// (1 + ρ) Var Y / 2, where two independent draws would have Var Y / 2. So the pair gains when its correlation ρ is
/// negative, as it is for every monotone f. The two depend on each other: the error comes from the pairs' averages.
/// </summary>
internal sealed record AntitheticVariates : Method
{
    public override Stage Stage => Stage.Pairs;

    public override string Name => "antithetic";

    public override Pairing Pairing { get; } = new MirrorImage();

    /// <summary>A model that is symmetric about 1/2 has ρ = 1, and half of its evaluations are wasted.</summary>
    public override string? Remedy(WarningKind kind, Recipe recipe) => kind == WarningKind.WorseThanPlain && recipe.IsBare
        ? "Mirroring helps a monotone model and hurts a symmetric one: try without it."
        : null;

    /// <summary>
    /// Every input is drawn by inversion, so mirroring its uniform mirrors the input, whatever its law.
    /// </summary>
    private sealed class MirrorImage : Pairing
    {
        [MethodImpl(Compiled.Kernel)]
        public override unsafe void WritePartners(double* uniforms, double* partners, int count)
        {
            Operand oneMinusU = new(uniforms, scale: -1, shift: 1);
            Elementwise.Apply(Operation.Copy, oneMinusU, default, default, partners, count);
        }
    }
}
