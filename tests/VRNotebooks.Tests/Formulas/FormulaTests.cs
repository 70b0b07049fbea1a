using CsCheck;
using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

public class FormulaTests
{
    private static readonly RandomVariable X = Uniform(-2, 2), Y = Normal();

    private static readonly (Func<RandomVariable, RandomVariable> Vector, Func<double, double> Scalar)[] Unary =
    [
        (a => -a, a => -a), (Abs, Math.Abs), (Sin, Math.Sin), (Cos, Math.Cos), (Atan, Math.Atan), (Tanh, Math.Tanh),
        (a => Exp(Min(a, 2)), a => Math.Exp(Math.Min(a, 2))), (a => Log(1 + a * a), a => Math.Log(1 + a * a)),
        (a => Sqrt(1 + Abs(a)), a => Math.Sqrt(1 + Math.Abs(a))), (a => Pow(Sin(a), 5), a => Math.Pow(Math.Sin(a), 5)),
        (a => Pow(2 + Cos(a), -1.5), a => Math.Pow(2 + Math.Cos(a), -1.5)), (a => 0.3 - a / 4, a => 0.3 - a / 4), (a => (a + 0.7) * 3, a => (a + 0.7) * 3),
        (a => a / 3 * 0.1, a => a / 3 * 0.1), (a => a * 0, a => a * 0), (a => a.Map(Math.Asinh), Math.Asinh),
    ];

    private static readonly (Func<RandomVariable, RandomVariable, RandomVariable> Vector, Func<double, double, double> Scalar)[] Binary =
    [
        ((a, b) => a + b, (a, b) => a + b), ((a, b) => a - b, (a, b) => a - b), ((a, b) => a * Sin(b), (a, b) => a * Math.Sin(b)),
        ((a, b) => a / (1 + b * b), (a, b) => a / (1 + b * b)), (Min, Math.Min), (Max, Math.Max), ((a, b) => Map(a, b, double.Hypot), double.Hypot),
    ];

    // Jumps are taken of the inputs only: after arithmetic, a last-digit difference could land on the other side.
    private static readonly Gen<Term> Leaves = Gen.OneOf(
        Gen.Double[-3, 3].Select(c => new Term(c, (_, _) => c)),
        Gen.OneOfConst<Term>(
            new(X, (x, _) => x), new(Y, (_, y) => y), new(X < Y, (x, y) => x < y ? 1 : 0), new(Floor(X) + Ceiling(Y), (x, y) => Math.Floor(x) + Math.Ceiling(y)),
            new(X >= 0 & !(Y > 1) | Y <= -1, (x, y) => (x >= 0 && !(y > 1)) || y <= -1 ? 1 : 0), new(Sign(X) != Sign(Y), (x, y) => Math.Sign(x) != Math.Sign(y) ? 1 : 0),
            new(If(X > 0, Log(X), Y), (x, y) => x > 0 ? Math.Log(x) : y), new(Round(X) == Y % 1, (x, y) => Math.Round(x) == y % 1 ? 1 : 0)));

    [Fact]
    public void A_random_formula_has_the_same_values_on_the_vector_path_as_in_scalar_code()
    {
        Draws draws = Mean(X + Y).Draw(Block.Size + 37, seed: 1);
        double[] x = draws.Of(X), y = draws.Of(Y);
        Gen.Select(Leaves.Array[1, 5], Gen.Select(Gen.Int[0, Unary.Length + 2 * Binary.Length - 1], Gen.Int[0, 3], Gen.Int[0, 99]).Array[1, 14]).Check(400, sample =>
        {
            var (leaves, moves) = sample;
            // Each move builds on earlier terms, so subformulas are shared.
            List<Term> terms = [.. leaves];
            foreach ((int move, int recent, int any) in moves)
            {
                Term a = terms[^(1 + recent % terms.Count)], b = terms[any % terms.Count];
                var binary = Binary[move % Binary.Length];
                terms.Add(move < Unary.Length
                    ? new(Unary[move].Vector(a.Vector), (p, q) => Unary[move].Scalar(a.Scalar(p, q)))
                    : new(binary.Vector(a.Vector, b.Vector), (p, q) => binary.Scalar(a.Scalar(p, q), b.Scalar(p, q))));
            }

            Assert.All(draws.Of(terms[^1].Vector).Index(), value => Expect.Close(terms[^1].Scalar(x[value.Index], y[value.Index]), value.Item, 1e-10, 1e-10));
        });
    }

    [Fact]
    public void A_shift_is_not_scaled_where_that_would_lose_digits() => Assert.Equal([0, 0.375], ((X - 1e15) * 3 + 0.0).At(X, [1e15, 1e15 + 0.125]));

    [Fact]
    public void Division_by_a_number_is_true_division() => Assert.Equal([1.0], Floor(X / 49).At(X, [49]));

    [Fact]
    public void Sequences_fold_as_their_names_say()
    {
        RandomVariable[] terms = [X, 2 * X, 3];
        Assert.Equal([9, 24, 3, 2, 4, 0, 1], new[] { Sum(terms), Product(terms), Average(terms), Min(terms), Max(terms), Sum(), Product() }.Select(f => f.At(X, [2])[0]));
        Assert.Equal([24.0], Map(terms, values => values[0] * values[1] * values[2]).At(X, [2]));
        Expect.Refused("empty", () => Max([]));
    }

    [Fact]
    public void A_formula_prints_as_it_was_typed() =>
        Assert.Equal("4 * Sqrt(1 - x0 * x0) < x1 - 2, where x0 ~ Uniform(-2, 2), x1 ~ Normal(0, 1)", (4 * Sqrt(1 - X * X) < Y - 2).ToString());

    private sealed record Term(RandomVariable Vector, Func<double, double, double> Scalar);
}
