// The grader's own code within the kernel. Its name is private, so no student can call it.
static class Grader_PRIVATE
{
    private static readonly List<string> Reports = new();
    private static readonly Dictionary<string, string> DataFiles = new(StringComparer.OrdinalIgnoreCase);
    private static long _seed;
    private static int _verdicts;

    private static readonly Func<object, object> ShallowCopy = (Func<object, object>)Delegate.CreateDelegate(
        typeof(Func<object, object>),
        typeof(object).GetMethod("MemberwiseClone",
            System.Reflection.BindingFlags.Instance | System.Reflection.BindingFlags.NonPublic));

    // From here on, checks use this seed. Verdicts that the student's own cells asked for are forgotten.
    public static void Open(long seed)
    {
        _seed = seed;
        lock (Reports)
            Reports.RemoveAll(report => !report.StartsWith("refused "));
        Listen();
    }

    // Runs one of the master's checks, which fails unless it gives a verdict.
    public static void Judge(Action check)
    {
        Listen();
        var before = _verdicts;
        check();
        Report(_verdicts == before ? "silent" : "judged");
    }

    // The first line is a word that did not exist while the student's cells ran.
    public static string Collect(string nonce)
    {
        lock (Reports)
        {
            var all = string.Join("\n", Reports.Prepend(nonce));
            Reports.Clear();
            return all;
        }
    }

    public static void AllowReading(string[] paths)
    {
        foreach (var path in paths.Select(path => System.IO.Path.GetFullPath(path)))
            DataFiles[path] = path;
    }

    // Every path that a student's code opens passes through here. One written on Windows works anywhere.
    public static string DataFile(string path)
    {
        if (DataFiles.TryGetValue(System.IO.Path.GetFullPath(path.Replace('\\', '/')), out var found))
            return found;
        Report("refused " + path);
        throw new System.IO.FileNotFoundException($"{path} is not one of the exercise's data files.");
    }

    // The student's copy of a variable of the master's.
    public static T Copy<T>(T value) => (T)Copy(value, new Dictionary<object, object>(ReferenceEqualityComparer.Instance));

    private static void Listen()
    {
        AppContext.SetData("VRNotebooks.Check.Seed", _seed);
        AppContext.SetData("VRNotebooks.Check.Report", (Action<string, string>)((outcome, hint) =>
        {
            System.Threading.Interlocked.Increment(ref _verdicts);
            Report(outcome == "pass" ? outcome : outcome + " " + hint);
        }));
    }

    private static void Report(string report)
    {
        // Like reports are one entry, so a full list always holds a failure or a refusal.
        var line = report.Substring(0, Math.Min(report.Length, 1000)).Replace('\n', ' ');
        lock (Reports)
        {
            if (Reports.Count < 20 && !Reports.Contains(line))
                Reports.Add(line);
        }
    }

    private static object Copy(object value, Dictionary<object, object> copies)
    {
        if (value is null || !IsContainer(value.GetType()))
            return value;
        if (copies.TryGetValue(value, out var earlier))
            return earlier;

        var copy = copies[value] = ShallowCopy(value);
        if (copy is Array { Rank: 1 } array && !array.GetType().GetElementType().IsPrimitive)
        {
            for (var at = 0; at < array.Length; at++)
                array.SetValue(Copy(array.GetValue(at), copies), at);
        }

        const System.Reflection.BindingFlags Own =
            System.Reflection.BindingFlags.Instance | System.Reflection.BindingFlags.DeclaredOnly
            | System.Reflection.BindingFlags.Public | System.Reflection.BindingFlags.NonPublic;
        for (var type = copy.GetType(); type is not null; type = type.BaseType)
        {
            foreach (var field in type.GetFields(Own))
                field.SetValue(copy, Copy(field.GetValue(copy), copies));
        }

        return copy;
    }

    // Arrays, collections, tuples, matrices and the notebook's own types. A model's inputs, for one, must stay the
    // same objects.
    private static bool IsContainer(Type type)
    {
        var name = type.FullName;
        if (type.IsArray)
            return true;
        if (type.IsEnum || type.Name.StartsWith('<') || type.Name.Contains("Comparer")
            || typeof(Delegate).IsAssignableFrom(type))
            return false;
        return (name.StartsWith("Submission#") && type.IsNested) || name.StartsWith("System.ValueTuple")
            || name.StartsWith("System.Tuple")
            || name.StartsWith("System.Collections.Generic.") || name.StartsWith("MathNet.Numerics.LinearAlgebra.");
    }
}
