namespace VRNotebooks;

/// <summary>The grid on which every uniform number lies.</summary>
internal static class UnitInterval
{
    /// <summary>2^-53. Uniforms are its odd multiples, so none is 0 or 1, and 1 - u is exact.</summary>
    public const double Smallest = 1.0 / (1L << 53);
}
