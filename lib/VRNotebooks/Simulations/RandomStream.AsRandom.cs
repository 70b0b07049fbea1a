namespace VRNotebooks;

// What System.Random offers, each from one uniform, so that code written for a generator runs as it is.
public sealed partial class RandomStream
{
    /// <summary>The same as <see cref="Uniform()"/>.</summary>
    public override double NextDouble() => Uniform();

    /// <summary>A uniform number that is at least 0 and below 1.</summary>
    public override float NextSingle() => Below(1 << 24) / (float)(1 << 24);

    /// <summary>A whole number that is at least 0 and below <see cref="int.MaxValue"/>.</summary>
    public override int Next() => Next(0, int.MaxValue);

    /// <summary>A whole number that is at least 0 and below <paramref name="maxValue"/>.</summary>
    public override int Next(int maxValue) => Next(0, maxValue);

    /// <summary>A whole number that is at least <paramref name="minValue"/> and below <paramref name="maxValue"/>.</summary>
    public override int Next(int minValue, int maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(maxValue, minValue);
        return (int)(minValue + Below((long)maxValue - minValue));
    }

    /// <summary>Fills the buffer with random bytes.</summary>
    public override void NextBytes(byte[] buffer)
    {
        ArgumentNullException.ThrowIfNull(buffer);
        NextBytes(buffer.AsSpan());
    }

    /// <summary>Fills the buffer with random bytes.</summary>
    public override void NextBytes(Span<byte> buffer)
    {
        foreach (ref byte next in buffer)
            next = (byte)Below(256);
    }

    /// <summary>The same as <see cref="Uniform()"/>.</summary>
    protected override double Sample() => Uniform();

    private long Below(long count) => (long)(Uniform() * count);
}
