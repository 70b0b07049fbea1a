namespace VRNotebooks;

public sealed partial class RandomVariable
{
    /// <summary>A number, as the variable that always has that value.</summary>
    public static implicit operator RandomVariable(double value) => new(Operation.Constant, [], value);

    /// <summary>The variable itself.</summary>
    public static RandomVariable operator +(RandomVariable x) => x;

    /// <summary>The negative.</summary>
    public static RandomVariable operator -(RandomVariable x) => x * -1;

    /// <summary>1 where x is 0, and 0 elsewhere.</summary>
    public static RandomVariable operator !(RandomVariable x) => Apply(Operation.Not, [x]);

    /// <summary>The sum.</summary>
    public static RandomVariable operator +(RandomVariable x, RandomVariable y) => Apply(Operation.Add, [x, y]);

    /// <summary>The difference.</summary>
    public static RandomVariable operator -(RandomVariable x, RandomVariable y) => x + -y;

    /// <summary>The product.</summary>
    public static RandomVariable operator *(RandomVariable x, RandomVariable y) => Apply(Operation.Multiply, [x, y]);

    /// <summary>The quotient.</summary>
    public static RandomVariable operator /(RandomVariable x, RandomVariable y) => Apply(Operation.Divide, [x, y]);

    /// <summary>The remainder, with the sign of x.</summary>
    public static RandomVariable operator %(RandomVariable x, RandomVariable y) => Remainder.Of(x, y);

    /// <summary>1 where x is below y, and 0 elsewhere. For a range, write <c>(a &lt; x) &amp; (x &lt; b)</c>.</summary>
    public static RandomVariable operator <(RandomVariable x, RandomVariable y) =>
        WrittenComparison.Of(x, Operation.Less, Direction.Below, y);

    /// <summary>1 where x is above y, and 0 elsewhere.</summary>
    public static RandomVariable operator >(RandomVariable x, RandomVariable y) =>
        WrittenComparison.Of(x, Operation.Less, Direction.Above, y);

    /// <summary>1 where x is at most y, and 0 elsewhere.</summary>
    public static RandomVariable operator <=(RandomVariable x, RandomVariable y) =>
        WrittenComparison.Of(x, Operation.LessOrEqual, Direction.Below, y);

    /// <summary>1 where x is at least y, and 0 elsewhere.</summary>
    public static RandomVariable operator >=(RandomVariable x, RandomVariable y) =>
        WrittenComparison.Of(x, Operation.LessOrEqual, Direction.Above, y);

    /// <summary>1 where x equals y, and 0 elsewhere. To test for null, write <c>is null</c>.</summary>
    public static RandomVariable operator ==(RandomVariable x, RandomVariable y) =>
        WrittenComparison.Of(x, Operation.Equal, Direction.Equal, y);

    /// <summary>1 where x differs from y, and 0 elsewhere.</summary>
    public static RandomVariable operator !=(RandomVariable x, RandomVariable y) => !(x == y);

    /// <summary>1 where neither is 0, and 0 elsewhere.</summary>
    public static RandomVariable operator &(RandomVariable x, RandomVariable y) => Apply(Operation.And, [x, y]);

    /// <summary>0 where both are 0, and 1 elsewhere.</summary>
    public static RandomVariable operator |(RandomVariable x, RandomVariable y) => Apply(Operation.Or, [x, y]);

    private static ScalarFunction Remainder { get; } = new("Remainder", VectorForms.OfPair<Rounding.Remainder>());
}
