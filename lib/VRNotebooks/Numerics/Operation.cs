namespace VRNotebooks;

/// <summary>What a node of a formula does. Subtraction and negation are sums and products with -1.</summary>
internal enum Operation
{
    Constant,

    /// <summary>A random input with its law.</summary>
    Input,

    /// <summary>
    /// A coordinate of the design's points, which an input becomes a function of when it is compiled.
    /// </summary>
    Coordinate,

    /// <summary>A <see cref="ScalarFunction"/>, which has a loop of its own.</summary>
    Map,

    Copy,
    Add,
    Multiply,
    Divide,

    /// <summary>A product that is 0 where either factor is, even if the other is infinite or NaN.</summary>
    Weigh,

    Min,
    Max,
    Less,
    LessOrEqual,
    Equal,
    And,
    Or,
    Not,
    If,
    Abs,
    Floor,
    Sqrt,
    Exp,
    ExpM1,
    Log,
    Log1P,
    Sin,
    Cos,
    NormalQuantile,
    Phi,
}
