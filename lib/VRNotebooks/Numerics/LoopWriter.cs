using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace VRNotebooks;

/// <summary>A generated loop over a full block.</summary>
/// <param name="buffers">The address of buffer 0.</param>
/// <param name="slots">The number of each buffer that it reads or writes.</param>
/// <param name="numbers">The numbers that it reads.</param>
/// <param name="carried">The first values of the vectors that it carries from one turn to the next.</param>
internal unsafe delegate void Loop(double* buffers, int* slots, double* numbers, ulong* carried);

/// <summary>Writes traced instructions as the IL of a <see cref="Loop"/>, each turn of which takes two vectors.</summary>
internal sealed class LoopWriter
{
    private static readonly ConcurrentDictionary<(Type Vector, string Name), MethodInfo> Found = [];

    private readonly DynamicMethod method = new(
        nameof(Loop), null, [typeof(double*), typeof(int*), typeof(double*), typeof(ulong*)],
        typeof(LoopWriter), skipVisibility: true);

    private readonly ILGenerator il;
    private readonly int width;
    private readonly Type vector, functions;
    private readonly LocalBuilder index;
    private readonly Label setUp, turn;
    private readonly Dictionary<int, LocalBuilder> addresses = [], carried = [];

    /// <param name="width">The lanes in a vector: 4 or 8.</param>
    public LoopWriter(int width)
    {
        this.width = width;
        vector = width == 8 ? typeof(Vector512<double>) : typeof(Vector256<double>);
        functions = width == 8 ? typeof(Vector512) : typeof(Vector256);
        il = method.GetILGenerator();
        (index, setUp, turn) = (il.DeclareLocal(typeof(nint)), il.DefineLabel(), il.DefineLabel());

        // What must be set up is known only at the end, so that code comes last.
        il.Emit(OpCodes.Br, setUp);
        il.MarkLabel(turn);
    }

    /// <summary>One of the numbers, in every lane.</summary>
    public TracedLanes Number(int place) => Fetched(() =>
    {
        PushArgument(OpCodes.Ldarg_2, place * sizeof(double));
        il.Emit(OpCodes.Ldind_R8);
        Call(nameof(Vector256.Create), typeof(double));
    });

    /// <summary>The turn's first or second vector in a buffer.</summary>
    public TracedLanes Load(int slot, int copy) => Fetched(() =>
    {
        PushAddress(slot, copy);
        il.Emit(OpCodes.Ldobj, vector);
    });

    public void Store(TracedLanes value, int slot, int copy)
    {
        LocalBuilder result = Write(value.Instruction);
        PushAddress(slot, copy);
        il.Emit(OpCodes.Ldloc, result);
        il.Emit(OpCodes.Stobj, vector);
    }

    /// <summary>Computes a value now, before a later store can overwrite what it loads.</summary>
    public TracedLanes Compute(TracedLanes value)
    {
        Write(value.Instruction);
        return value;
    }

    /// <summary>The present value of the carried vector that starts at a place.</summary>
    public TracedLanes Carried(int place)
    {
        carried.TryAdd(place, il.DeclareLocal(vector));
        return Compute(Fetched(() => il.Emit(OpCodes.Ldloc, carried[place])));
    }

    public void Carry(TracedLanes value, int place)
    {
        il.Emit(OpCodes.Ldloc, Write(value.Instruction));
        il.Emit(OpCodes.Stloc, carried[place]);
    }

    public Loop Finish()
    {
        il.Emit(OpCodes.Ldloc, index);
        Add(2 * width);
        il.Emit(OpCodes.Dup);
        il.Emit(OpCodes.Stloc, index);
        il.Emit(OpCodes.Ldc_I4, Block.Size);
        il.Emit(OpCodes.Blt, turn);
        il.Emit(OpCodes.Ret);

        il.MarkLabel(setUp);
        foreach ((int slot, LocalBuilder address) in addresses)
        {
            il.Emit(OpCodes.Ldarg_0);
            PushArgument(OpCodes.Ldarg_1, slot * sizeof(int));
            il.Emit(OpCodes.Ldind_I4);
            AddTimes(Block.Stride * sizeof(double));
            il.Emit(OpCodes.Stloc, address);
        }

        foreach ((int place, LocalBuilder local) in carried)
        {
            PushArgument(OpCodes.Ldarg_3, place * sizeof(ulong));
            il.Emit(OpCodes.Ldobj, vector);
            il.Emit(OpCodes.Stloc, local);
        }

        il.Emit(OpCodes.Br, turn);
        return method.CreateDelegate<Loop>();
    }

    private static TracedLanes Fetched(Action fetch) => new(new("", []) { Fetch = fetch });

    /// <summary>Writes an instruction after its operands, unless that is done, and tells where its result is.</summary>
    private LocalBuilder Write(Instruction instruction)
    {
        if (instruction.Result is not null)
            return instruction.Result;

        LocalBuilder[] operands = Array.ConvertAll(instruction.Operands, Write);
        if (instruction.Fetch is { } fetch)
            fetch();
        else
            Push(instruction.Name, operands, instruction.Bits);
        il.Emit(OpCodes.Stloc, instruction.Result = il.DeclareLocal(vector));
        return instruction.Result;
    }

    /// <summary>Calls what the member of that name calls in <see cref="WideLanes"/>.</summary>
    private void Push(string name, LocalBuilder[] operands, ulong bits)
    {
        foreach (LocalBuilder operand in operands)
            il.Emit(OpCodes.Ldloc, operand);
        Type[] types = Array.ConvertAll(operands, operand => operand.LocalType);
        switch (name)
        {
            case nameof(TracedLanes.AllBits):
                il.Emit(OpCodes.Ldc_R8, BitConverter.UInt64BitsToDouble(bits));
                Call(nameof(Vector256.Create), typeof(double));
                break;
            case nameof(TracedLanes.ShiftLeft) or nameof(TracedLanes.ShiftRight) or nameof(TracedLanes.RotateLeft):
                il.Emit(OpCodes.Ldc_I4, (int)bits);
                Call(Renamed(name), vector, name == nameof(TracedLanes.RotateLeft) ? typeof(byte) : typeof(int));
                break;
            default:
                Call(Renamed(name), types);
                break;
        }
    }

    private static string Renamed(string name) => name switch
    {
        nameof(TracedLanes.MultiplyAdd) => nameof(Vector256.MultiplyAddEstimate),
        nameof(TracedLanes.Min) => nameof(Vector256.MinNative),
        nameof(TracedLanes.Max) => nameof(Vector256.MaxNative),
        nameof(TracedLanes.Less) => nameof(Vector256.LessThan),
        nameof(TracedLanes.LessOrEqual) => nameof(Vector256.LessThanOrEqual),
        nameof(TracedLanes.Equal) => nameof(Vector256.Equals),
        nameof(TracedLanes.Unless) => nameof(Vector256.AndNot),
        nameof(TracedLanes.ShiftLeft) => "op_LeftShift",
        nameof(TracedLanes.ShiftRight) => "op_UnsignedRightShift",
        _ => name,
    };

    private void Call(string name, params Type[] parameters)
    {
        if (!Found.TryGetValue((vector, name), out MethodInfo? function))
        {
            Found[(vector, name)] = function = new[] { typeof(OnBits), vector, functions }
                .SelectMany(type => type.GetMember(name, MemberTypes.Method, BindingFlags.Public | BindingFlags.Static))
                .Cast<MethodInfo>()
                .Select(some => some.IsGenericMethod ? some.MakeGenericMethod(typeof(double)) : some)
                .First(some => some.GetParameters().Select(parameter => parameter.ParameterType).SequenceEqual(parameters));
        }

        il.Emit(OpCodes.Call, function);
    }

    private void PushAddress(int slot, int copy)
    {
        addresses.TryAdd(slot, il.DeclareLocal(typeof(double*)));
        il.Emit(OpCodes.Ldloc, addresses[slot]);
        il.Emit(OpCodes.Ldloc, index);
        AddTimes(sizeof(double));
        Add(copy * width * sizeof(double));
    }

    private void PushArgument(OpCode argument, int offset)
    {
        il.Emit(argument);
        Add(offset);
    }

    private void Add(int number)
    {
        il.Emit(OpCodes.Ldc_I4, number);
        il.Emit(OpCodes.Add);
    }

    private void AddTimes(int factor)
    {
        il.Emit(OpCodes.Conv_I);
        il.Emit(OpCodes.Ldc_I4, factor);
        il.Emit(OpCodes.Mul);
        il.Emit(OpCodes.Add);
    }

    /// <summary>What the runtime's vectors of doubles have no function for.</summary>
    private static class OnBits
    {
        [MethodImpl(Compiled.Inline)]
        public static Vector256<double> AddBits(Vector256<double> x, Vector256<double> y) =>
            (x.AsUInt64() + y.AsUInt64()).AsDouble();

        [MethodImpl(Compiled.Inline)]
        public static Vector512<double> AddBits(Vector512<double> x, Vector512<double> y) =>
            (x.AsUInt64() + y.AsUInt64()).AsDouble();

        [MethodImpl(Compiled.Inline)]
        public static Vector256<double> RotateLeft(Vector256<double> x, byte bits) => (x << bits) | (x >>> (64 - bits));

        [MethodImpl(Compiled.Inline)]
        public static Vector512<double> RotateLeft(Vector512<double> x, [ConstantExpected] byte bits) =>
            Avx512F.IsSupported ? Avx512F.RotateLeft(x.AsUInt64(), bits).AsDouble() : (x << bits) | (x >>> (64 - bits));
    }
}
