using System.Globalization;
using System.Numerics;

namespace VRNotebooks;

/// <summary>
/// One coordinate of the Sobol sequence in Gray-code order, from Joe and Kuo's direction numbers (2008). Binary digits
/// are held in reverse: the lowest bit is worth 1/2.
/// </summary>
internal sealed class SobolAxis
{
    /// <summary>How many axes the table of direction numbers has.</summary>
    public const int Count = 4096;

    private static readonly SobolAxis?[] Axes = new SobolAxis?[Count];
    private static readonly Lazy<string[]> Table = new(ReadTable);

    private readonly uint[] directions = new uint[32];

    /// <param name="row">
    /// The primitive polynomial's coefficients as one binary number, then the initial numbers m_1 to m_s.
    /// </param>
    private SobolAxis(string row)
    {
        uint[] numbers = Array.ConvertAll(row.Split(' '), word => uint.Parse(word, CultureInfo.InvariantCulture));
        int degree = BitOperations.Log2(numbers[0]);
        for (int i = 0; i < directions.Length; i++)
        {
            if (degree == 0 || i < degree)
            {
                uint initial = degree == 0 ? 1 : numbers[i + 1];
                for (int bit = 0; bit <= i; bit++)
                    directions[i] |= ((initial >> bit) & 1) << (i - bit);
                continue;
            }

            directions[i] = directions[i - degree] << degree;
            for (int back = 1; back <= degree; back++)
                directions[i] ^= ((numbers[0] >> (degree - back)) & 1) * directions[i - back];
        }

        FirstPoints = [.. Enumerable.Range(0, Block.Size).Select(i => Point(i))];
    }

    /// <summary>A block's points are its first point combined with each of these by exclusive or.</summary>
    public uint[] FirstPoints { get; }

    public static SobolAxis Of(int coordinate) => Axes[coordinate] ??= new(Table.Value[coordinate]);

    public uint Point(long index)
    {
        uint digits = 0;
        for (long gray = index ^ (index >> 1); gray != 0; gray &= gray - 1)
            digits ^= directions[BitOperations.TrailingZeroCount(gray)];
        return digits;
    }

    private static string[] ReadTable()
    {
        using StreamReader reader = new(typeof(SobolAxis).Assembly.GetManifestResourceStream("sobol-directions.txt")!);
        string[] lines = reader.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return Array.FindAll(lines, line => line[0] != '#');
    }
}
