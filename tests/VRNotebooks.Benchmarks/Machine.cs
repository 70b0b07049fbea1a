using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using System.Text;

namespace VRNotebooks.Benchmarks;

/// <summary>What the ratios depend on, to be printed above them.</summary>
internal static class Machine
{
    public static string Description =>
        $"{Processor}, {Environment.ProcessorCount} cores, {VectorBits}-bit vectors, {RuntimeInformation.FrameworkDescription}";

    private static int VectorBits => Vector512.IsHardwareAccelerated ? 512 : 8 * Vector<byte>.Count;

    /// <summary>A virtual machine may give only the brand, so the family and model are added.</summary>
    private static string Processor
    {
        get
        {
            if (!X86Base.IsSupported)
                return $"An {RuntimeInformation.ProcessArchitecture} processor";

            List<int> brand = [];
            for (uint leaf = 0x8000_0002; leaf <= 0x8000_0004; leaf++)
            {
                (int a, int b, int c, int d) = X86Base.CpuId((int)leaf, 0);
                brand.AddRange(a, b, c, d);
            }

            int version = X86Base.CpuId(1, 0).Eax;
            int family = (version >> 8 & 0xF) + (version >> 20 & 0xFF);
            int model = (version >> 4 & 0xF) + (version >> 12 & 0xF0);
            string name = Encoding.ASCII.GetString(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(brand))).Trim('\0', ' ');
            return $"{name} (family {family}, model {model})";
        }
    }
}
