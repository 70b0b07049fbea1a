using System.Numerics.Tensors;

namespace VRNotebooks;

/// <summary>
/// Householder's reflection that swaps the first axis with a unit direction, and so is its own inverse. Independent
/// standard normals stay so under it. Its sign is chosen to keep the mirror's normal vector away from 0.
/// </summary>
internal static class Householder
{
    /// <summary>The formulas whose component along the direction is the first of <paramref name="normals"/>.</summary>
    public static RandomVariable[] Reflect(RandomVariable[] normals, double[] direction)
    {
        double sign = direction[0] < 0 ? -1 : 1;
        double[] mirror = [direction[0] + sign, .. direction[1..]];
        double halfSquaredLength = 1 + Math.Abs(direction[0]);
        RandomVariable along = MonteCarlo.Sum(normals.Select((normal, i) => mirror[i] * normal));
        return [.. normals.Select((normal, i) => sign * mirror[i] / halfSquaredLength * along - sign * normal)];
    }

    /// <summary>The same for a point, in place.</summary>
    public static void Reflect(Span<double> point, double[] direction)
    {
        double sign = direction[0] < 0 ? -1 : 1;
        double along = (TensorPrimitives.Dot<double>(direction, point) + sign * point[0]) / (1 + Math.Abs(direction[0]));
        for (int i = 0; i < point.Length; i++)
            point[i] = sign * (direction[i] * along - point[i]);
        point[0] += along;
    }
}
