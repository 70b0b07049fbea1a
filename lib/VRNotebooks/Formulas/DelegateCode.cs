using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;

namespace VRNotebooks;

/// <summary>What a delegate's compiled code refers to, with that of the user's methods that it calls.</summary>
internal sealed class DelegateCode
{
    private const int MostMethods = 200;

    private static readonly ConditionalWeakTable<MethodInfo, DelegateCode> Known = [];

    private static readonly Dictionary<short, OpCode> OpCodeOf = typeof(OpCodes).GetFields()
        .Select(field => (OpCode)field.GetValue(null)!)
        .ToDictionary(code => code.Value);

    private DelegateCode(MethodInfo entry)
    {
        List<MethodBase> methods = [entry];
        HashSet<FieldInfo> read = [], written = [];
        HashSet<MethodBase> called = [entry];
        for (int i = 0; i < Math.Min(methods.Count, MostMethods); i++)
        {
            foreach ((OpCode code, MemberInfo member) in References(methods[i]))
            {
                if (member is FieldInfo field)
                    (code == OpCodes.Ldfld ? read : written).Add(field);
                else if (member is MethodBase method && called.Add(method) && IsUsers(method))
                    methods.Add(method);
            }
        }

        IEnumerable<FieldInfo> outside = read.Except(written).Concat(written.Where(field => field.IsStatic));
        MethodBase[] ofGenerators = [.. called.Where(method => IsGenerator(method.DeclaringType))];
        bool makesGenerator = ofGenerators.Any(method => method.IsConstructor);
        bool isGivenGenerator = entry.GetParameters().Any(parameter => typeof(Random).IsAssignableFrom(parameter.ParameterType));
        DrawsRandomNumbers = isGivenGenerator
            ? makesGenerator || ofGenerators.Any(method => method.IsStatic) || outside.Any(field => IsGenerator(field.FieldType))
            : ofGenerators.Length > 0 && !makesGenerator;
        GuardsAgainstThreads = called.Any(method => IsForThreads(method.DeclaringType));
        FieldsOnlyRead = [.. read.Except(written)];
    }

    /// <summary>Whether it uses a generator that it did not make itself; or, if it is given one, any other.</summary>
    public bool DrawsRandomNumbers { get; }

    /// <summary>Whether it uses a lock, an atomic count or a concurrent collection.</summary>
    public bool GuardsAgainstThreads { get; }

    /// <summary>Captured variables are fields of the delegate's target.</summary>
    public FieldInfo[] FieldsOnlyRead { get; }

    public static DelegateCode Of(Delegate function) => Known.GetValue(function.Method, method => new(method));

    /// <summary>Whether a method is not of this library, of Math.NET or of .NET itself.</summary>
    public static bool IsUsers(MethodBase method) =>
        method.Module.Assembly != typeof(DelegateCode).Assembly
        && method.DeclaringType?.Namespace?.Split('.')[0] is not ("System" or "Microsoft" or "MathNet");

    /// <summary>A simulation's own streams do not count.</summary>
    private static bool IsGenerator(Type? type) =>
        (typeof(Random).IsAssignableFrom(type) && type.Assembly != typeof(DelegateCode).Assembly)
        || type == typeof(RandomNumberGenerator);

    private static bool IsForThreads(Type? type) =>
        type == typeof(Interlocked) || type == typeof(Monitor) || type == typeof(Lock)
        || type?.Namespace == "System.Collections.Concurrent";

    /// <summary>Each instruction that names a method or a field. Code made at run time cannot be read.</summary>
    private static List<(OpCode, MemberInfo)> References(MethodBase method)
    {
        List<(OpCode, MemberInfo)> found = [];
        byte[] body = method.DeclaringType is null ? [] : method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (int at = 0; at < body.Length;)
        {
            OpCode code = OpCodeOf[body[at] == 0xFE ? (short)(0xFE00 | body[at + 1]) : body[at]];
            at += code.Size;
            bool namesMember = code.OperandType is OperandType.InlineMethod or OperandType.InlineField;
            if (namesMember && Resolve(method, BitConverter.ToInt32(body, at)) is { } member)
                found.Add((code, member));
            at += OperandSize(code, body, at);
        }

        return found;
    }

    private static MemberInfo? Resolve(MethodBase user, int token)
    {
        try
        {
            Type[]? ofMethod = user.IsGenericMethod ? user.GetGenericArguments() : null;
            return user.Module.ResolveMember(token, user.DeclaringType!.GetGenericArguments(), ofMethod);
        }
        catch (Exception error) when (error is ArgumentException or IOException or TypeLoadException
            or MissingMemberException or BadImageFormatException or NotSupportedException)
        {
            // A branch that never runs may name something that is not installed.
            return null;
        }
    }

    private static int OperandSize(OpCode code, byte[] body, int at) => code.OperandType switch
    {
        OperandType.InlineNone => 0,
        OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
        OperandType.InlineVar => 2,
        OperandType.InlineI8 or OperandType.InlineR => 8,
        OperandType.InlineSwitch => 4 + 4 * BitConverter.ToInt32(body, at),
        _ => 4,
    };
}
