namespace VRNotebooks;

/// <summary>
/// A buffer read as Scale x + Shift. Every kernel applies this as it loads, so multiplying by or adding a
/// number costs no pass over memory. A constant is a buffer of zeros with a shift.
/// </summary>
internal readonly unsafe struct Operand(double* data, double scale = 1, double shift = -0.0)
{
    public readonly double* Data = data;
    public readonly double Scale = scale;
    public readonly double Shift = shift;

    public double this[int index] => double.MultiplyAddEstimate(Data[index], Scale, Shift);
}
