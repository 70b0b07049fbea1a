using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>
/// A sum that keeps what each addition rounds away (Knuth's two-sum), for errors near the last digit.
/// </summary>
internal struct CompensatedSum
{
    private double sum, lost;

    public readonly double Value => sum + lost;

    [MethodImpl(Compiled.Inline)]
    public void Add(double term)
    {
        double next = sum + term, taken = next - sum;
        lost += sum - (next - taken) + (term - taken);
        sum = next;
    }

    public void Add(CompensatedSum other)
    {
        Add(other.sum);
        lost += other.lost;
    }
}
