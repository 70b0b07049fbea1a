using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>
/// A variable that a lambda reads from outside itself, and the value that it had when the lambda went into a formula.
/// A lambda reads it only when it is called, so all those made in a <c>for</c> loop see the counter's last value.
/// </summary>
internal sealed class CapturedNumber
{
    private static readonly ConditionalWeakTable<object, ConcurrentDictionary<(MethodInfo, FieldInfo), History>> Seen = [];

    private readonly object owner;
    private readonly FieldInfo variable;
    private readonly History history;

    private CapturedNumber(MethodInfo lambda, object owner, FieldInfo variable)
    {
        (this.owner, this.variable) = (owner, variable);
        Then = Now;
        history = Seen.GetOrCreateValue(owner).GetOrAdd((lambda, variable), new History(Then));
        history.HasVaried |= !history.First.Equals(Then);
    }

    public string Name => variable.Name;

    public object Then { get; }

    public object Now => variable.GetValue(owner)!;

    /// <summary>
    /// Whether the lambda was used with several values, and this one is gone. A parameter of a single Map that is
    /// changed between runs is meant to be.
    /// </summary>
    public bool WasOverwritten => history.HasVaried && !Then.Equals(Now);

    public static CapturedNumber[] In(Delegate function, DelegateCode code)
    {
        List<CapturedNumber> numbers = [];
        List<object> scopes = function.Target is { } target ? [target] : [];
        for (int i = 0; i < scopes.Count; i++)
        {
            object scope = scopes[i];
            foreach (FieldInfo field in code.FieldsOnlyRead.Where(field => field.DeclaringType == scope.GetType()))
            {
                if (field.FieldType.IsPrimitive)
                    numbers.Add(new(function.Method, scope, field));
                else if (IsScope(field.FieldType) && field.GetValue(scope) is { } outer && !scopes.Contains(outer))
                    scopes.Add(outer);
            }
        }

        return [.. numbers];

        static bool IsScope(Type type) => type.IsClass && type.IsDefined(typeof(CompilerGeneratedAttribute));
    }

    private sealed record History(object First)
    {
        public bool HasVaried { get; set; }
    }
}
